ARG NODE_VERSION=20

# The full image has the compiler that SQLite may need.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /source
COPY package.json package-lock.json ./
# `prepare` needs the sources, which come later so that a change to them does not compile SQLite again.
RUN npm ci --ignore-scripts --loglevel=error && npm rebuild better-sqlite3
COPY . .
RUN npm run prepare \
  && npm pack --ignore-scripts --pack-destination /tmp \
  && mkdir /app \
  && tar -xzf /tmp/index-ledger-*.tgz -C /app --strip-components=1 \
  && npm prune --omit=dev --ignore-scripts \
  && mv node_modules /app/

FROM node:${NODE_VERSION}-bookworm-slim
COPY --from=build /app /app
# A new volume takes its owner from the folder that it is mounted on.
RUN chmod 755 /app/bin/index-ledger.js \
  && ln -s /app/bin/index-ledger.js /usr/local/bin/index-ledger \
  && install -d -o node -g node -m 700 /var/lib/index-ledger /var/lib/index-ledger/keys /var/cache/index-ledger
ENV NODE_ENV=production \
  INDEX_LEDGER=/var/lib/index-ledger/ledger \
  INDEX_LEDGER_KEYS=/var/lib/index-ledger/keys \
  INDEX_LEDGER_CACHE=/var/cache/index-ledger
USER node
WORKDIR /var/lib/index-ledger
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["index-ledger"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8080"]
