# One node and one service, on port 8080:       docker compose up
# Three nodes and two services, on 8081, 8082:  docker compose --profile cluster up ledger-a ledger-b
# docs/stores.md says what has been checked, and what to change for production.
name: index-ledger

x-ledger: &ledger
  build: .
  init: true

x-esdb: &esdb
  image: docker.eventstore.com/eventstore/eventstoredb-ee:24.10
  restart: unless-stopped

x-patience: &patience
  interval: 5s
  timeout: 5s
  retries: 24

x-single-settings: &single-settings
  INDEX_LEDGER: esdb://esdb:2113?tls=false

x-cluster-settings: &cluster-settings
  INDEX_LEDGER: esdb://admin:${ESDB_PASSWORD:-changeit}@esdb-1:2113,esdb-2:2113,esdb-3:2113?tlsCAFile=/ca/ca.crt

x-node-settings: &node-settings
  EVENTSTORE_CLUSTER_SIZE: '3'
  EVENTSTORE_DISCOVER_VIA_DNS: 'false'
  EVENTSTORE_NODE_PORT: '2113'
  EVENTSTORE_ADVERTISE_NODE_PORT_TO_CLIENT_AS: '2113'
  EVENTSTORE_TRUSTED_ROOT_CERTIFICATES_PATH: /ca
  EVENTSTORE_DEFAULT_ADMIN_PASSWORD: ${ESDB_PASSWORD:-changeit}
  EVENTSTORE_DEFAULT_OPS_PASSWORD: ${ESDB_PASSWORD:-changeit}

x-node: &node
  <<: *esdb
  profiles: [cluster]
  depends_on:
    certificates: { condition: service_completed_successfully }
  healthcheck:
    <<: *patience
    test: [CMD, curl, --fail, --cacert, /ca/ca.crt, 'https://localhost:2113/health/live']

x-cluster-service: &cluster-service
  <<: *ledger
  profiles: [cluster]
  restart: unless-stopped
  environment: *cluster-settings
  networks: [cluster]
  depends_on:
    cluster-init: { condition: service_completed_successfully }

services:
  # This node has no access control, so its port is not published.
  esdb:
    <<: *esdb
    environment:
      EVENTSTORE_CLUSTER_SIZE: '1'
      EVENTSTORE_NODE_PORT: '2113'
      EVENTSTORE_INSECURE: 'true'
    healthcheck:
      <<: *patience
      test: [CMD, curl, --fail, 'http://localhost:2113/health/live']
    volumes:
      - esdb:/var/lib/eventstore

  init:
    <<: *ledger
    command: [init, --actor, operator]
    restart: on-failure
    environment: *single-settings
    healthcheck: { disable: true }
    depends_on:
      esdb: { condition: service_healthy }
    volumes:
      - keys:/var/lib/index-ledger/keys

  ledger:
    <<: *ledger
    restart: unless-stopped
    environment: *single-settings
    depends_on:
      init: { condition: service_completed_successfully }
    ports:
      - '127.0.0.1:8080:8080'
    volumes:
      - cache:/var/cache/index-ledger
      - keys:/var/lib/index-ledger/keys

  # Makes the nodes' certificates once. The services see only the authority's public certificate.
  certificates:
    image: eventstore/es-gencert-cli:1.0.2
    profiles: [cluster]
    user: root
    network_mode: none
    working_dir: /certs
    entrypoint: [bash, -euc]
    command:
      - |
        [ -f /ca/ca.crt ] && exit 0
        rm -rf ca esdb-1 esdb-2 esdb-3
        es-gencert-cli create-ca
        for n in 1 2 3; do
          es-gencert-cli create-node -out "./esdb-$$n" -ip-addresses "127.0.0.1,172.30.41.1$$n" -dns-names "localhost,esdb-$$n"
        done
        chmod 600 ca/ca.key
        chmod -R a+rX esdb-1 esdb-2 esdb-3
        install -m 644 ca/ca.crt /ca/ca.crt
    volumes:
      - certs:/certs
      - ca:/ca

  esdb-1:
    <<: *node
    environment:
      <<: *node-settings
      EVENTSTORE_REPLICATION_IP: 172.30.41.11
      EVENTSTORE_GOSSIP_SEED: 172.30.41.12:2113,172.30.41.13:2113
      EVENTSTORE_ADVERTISE_HOST_TO_CLIENT_AS: esdb-1
      EVENTSTORE_CERTIFICATE_FILE: /certs/esdb-1/node.crt
      EVENTSTORE_CERTIFICATE_PRIVATE_KEY_FILE: /certs/esdb-1/node.key
    networks:
      cluster:
        ipv4_address: 172.30.41.11
    volumes:
      - esdb-1:/var/lib/eventstore
      - certs:/certs:ro
      - ca:/ca:ro

  esdb-2:
    <<: *node
    environment:
      <<: *node-settings
      EVENTSTORE_REPLICATION_IP: 172.30.41.12
      EVENTSTORE_GOSSIP_SEED: 172.30.41.11:2113,172.30.41.13:2113
      EVENTSTORE_ADVERTISE_HOST_TO_CLIENT_AS: esdb-2
      EVENTSTORE_CERTIFICATE_FILE: /certs/esdb-2/node.crt
      EVENTSTORE_CERTIFICATE_PRIVATE_KEY_FILE: /certs/esdb-2/node.key
    networks:
      cluster:
        ipv4_address: 172.30.41.12
    volumes:
      - esdb-2:/var/lib/eventstore
      - certs:/certs:ro
      - ca:/ca:ro

  esdb-3:
    <<: *node
    environment:
      <<: *node-settings
      EVENTSTORE_REPLICATION_IP: 172.30.41.13
      EVENTSTORE_GOSSIP_SEED: 172.30.41.11:2113,172.30.41.12:2113
      EVENTSTORE_ADVERTISE_HOST_TO_CLIENT_AS: esdb-3
      EVENTSTORE_CERTIFICATE_FILE: /certs/esdb-3/node.crt
      EVENTSTORE_CERTIFICATE_PRIVATE_KEY_FILE: /certs/esdb-3/node.key
    networks:
      cluster:
        ipv4_address: 172.30.41.13
    volumes:
      - esdb-3:/var/lib/eventstore
      - certs:/certs:ro
      - ca:/ca:ro

  cluster-init:
    <<: *ledger
    profiles: [cluster]
    command: [init, --actor, operator]
    restart: on-failure
    environment: *cluster-settings
    healthcheck: { disable: true }
    networks: [cluster]
    depends_on:
      esdb-1: { condition: service_healthy }
      esdb-2: { condition: service_healthy }
      esdb-3: { condition: service_healthy }
    volumes:
      - cluster-keys:/var/lib/index-ledger/keys
      - ca:/ca:ro

  ledger-a:
    <<: *cluster-service
    ports:
      - '127.0.0.1:8081:8080'
    volumes:
      - cache-a:/var/cache/index-ledger
      - cluster-keys:/var/lib/index-ledger/keys
      - ca:/ca:ro

  ledger-b:
    <<: *cluster-service
    ports:
      - '127.0.0.1:8082:8080'
    volumes:
      - cache-b:/var/cache/index-ledger
      - cluster-keys:/var/lib/index-ledger/keys
      - ca:/ca:ro

networks:
  cluster:
    ipam:
      config:
        # Other containers get addresses from the upper half, clear of the nodes' fixed ones.
        - subnet: 172.30.41.0/24
          ip_range: 172.30.41.128/25

volumes:
  esdb:
  keys:
  cache:
  esdb-1:
  esdb-2:
  esdb-3:
  certs:
  ca:
  cluster-keys:
  cache-a:
  cache-b:
