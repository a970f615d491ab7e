/** "IXLG": sets this program's advisory locks apart from those of others. */
const LOCK_SPACE = 0x49584c47;

/** `ledger` has been checked to hold only a-z, 0-9 and _. */
export const tableOf = (ledger: string): string => `index_ledger_${ledger}`;

/** Creates the table in one transaction. If the table exists it does nothing, and needs no CREATE privilege. */
export const createTable = (table: string): string => `
  BEGIN ISOLATION LEVEL READ COMMITTED;
  SELECT pg_advisory_xact_lock(${LOCK_SPACE}, 0);
  DO $create$ BEGIN
    IF EXISTS (SELECT FROM pg_class WHERE relname = '${table}' AND pg_table_is_visible(oid)) THEN RETURN; END IF;
    CREATE TABLE ${table} (
      position bigint CONSTRAINT "${table}.position" PRIMARY KEY CHECK (position > 0),
      -- No row can be committed before the one that it follows, whoever writes it.
      follows bigint GENERATED ALWAYS AS (nullif(position - 1, 0)) STORED REFERENCES ${table},
      hash text NOT NULL,
      bytes bytea NOT NULL
    );
    CREATE OR REPLACE FUNCTION ${table}_refuse() RETURNS trigger LANGUAGE plpgsql
      AS $refuse$ BEGIN RAISE EXCEPTION 'the log is append-only'; END $refuse$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table} EXECUTE FUNCTION ${table}_refuse();
    ALTER TABLE ${table} ENABLE ALWAYS TRIGGER append_only;
    -- Quicker than the default compression, on servers that have it.
    BEGIN
      EXECUTE 'ALTER TABLE ${table} ALTER bytes SET COMPRESSION lz4';
    EXCEPTION WHEN feature_not_supported OR syntax_error THEN NULL;
    END;
  END $create$;
  COMMIT`;

export const selectHead = (table: string): string => `SELECT coalesce(max(position), 0) AS head FROM ${table}`;

/**
 * Selects the events after position $1 and up to $2, limited to 2,000 events or about 2 MB. PostgreSQL can give
 * `octet_length` without reading the bytes themselves.
 */
export const selectPage = (table: string): string => `
  SELECT position, hash, bytes FROM (
    SELECT position, hash, bytes, sum(octet_length(bytes)) OVER (ORDER BY position) - octet_length(bytes) AS before
    FROM ${table} WHERE position > $1 AND position <= $2 ORDER BY position LIMIT 2000
  ) page WHERE before < 2000000 ORDER BY position`;

export function insertRows(table: string, count: number): string {
  const rows = Array.from({ length: count }, (_, row) => `($${3 * row + 1}, $${3 * row + 2}, $${3 * row + 3})`);
  return `INSERT INTO ${table} (position, hash, bytes) VALUES ${rows.join(', ')}`;
}

/**
 * Begins a write's transaction. It overrides the server's defaults, so that the write sees the previous write, its
 * commit is flushed to disk, and neither its wait for the lock nor its idle time is unlimited.
 */
export const beginWrite = (waitMs: number, leaseMs: number): string => `
  BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL statement_timeout = 0;
  SET LOCAL lock_timeout = ${waitMs};
  SET LOCAL idle_in_transaction_session_timeout = ${leaseMs};
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') <> 'remote_apply'`;

/** Writers queue here in order of arrival, and the next is let in once a commit is visible. Readers never wait. */
export const lockTable = (table: string): string =>
  `SELECT pg_advisory_xact_lock(${LOCK_SPACE}, '${table}'::regclass::oid::int)`;
