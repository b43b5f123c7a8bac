// The settings that databases write after a table's columns or an index's key. None of them restricts a row.
import type { Cursor } from './cursor.js';

const words = (list: string): string[] => list.split(/\s+/);

/** These are followed by a name of the user's choice, such as that of a tablespace. */
const BEFORE_A_NAME = words('TABLESPACE USING ON TEXTIMAGE_ON FILESTREAM_ON IN BY ENGINE SERVER CCSID ROW_FORMAT');
const SETTINGS = new Set([
  ...BEFORE_A_NAME,
  // PostgreSQL, Redshift and SQLite
  ...words(`WITH WITHOUT OIDS PRESERVE DELETE DROP ROWS OPTIONS INCLUDE NULLS DISTINCT DISTRIBUTED DISTSTYLE DISTKEY
    SORTKEY COMPOUND INTERLEAVED EVEN ALL AUTO BACKUP STRICT`),
  // MySQL and MariaDB
  ...words(`AUTO_INCREMENT AUTOEXTEND_SIZE AVG_ROW_LENGTH CHECKSUM COMMENT COMPRESSION CONNECTION DATA INDEX DIRECTORY
    DELAY_KEY_WRITE ENCRYPTION ENCRYPTED ENCRYPTION_KEY_ID ENGINE_ATTRIBUTE SECONDARY_ENGINE INSERT_METHOD
    KEY_BLOCK_SIZE MAX_ROWS MIN_ROWS PACK_KEYS PAGE_CHECKSUM PAGE_COMPRESSED PASSWORD STATS_AUTO_RECALC
    STATS_PERSISTENT STATS_SAMPLE_PAGES STORAGE DISK MEMORY TRANSACTIONAL TYPE UNION SYSTEM VERSIONING ALGORITHM LOCK
    VISIBLE INVISIBLE`),
  // Partitions
  ...words('PARTITION PARTITIONS SUBPARTITION SUBPARTITIONS RANGE LIST HASH KEY COLUMNS INTERVAL TEMPLATE AUTOMATIC'),
  // Oracle
  ...words(`SEGMENT CREATION IMMEDIATE DEFERRED PCTFREE PCTUSED PCTTHRESHOLD INITRANS MAXTRANS COMPRESS NOCOMPRESS
    LOGGING NOLOGGING CACHE NOCACHE PARALLEL NOPARALLEL MONITORING NOMONITORING ROWDEPENDENCIES NOROWDEPENDENCIES
    ORGANIZATION HEAP OVERFLOW LOB STORE AS SECUREFILE BASICFILE ENABLE DISABLE ROW MOVEMENT COMPUTE STATISTICS
    RESULT_CACHE INMEMORY BASIC ADVANCED FOR OLTP QUERY ARCHIVE LOW HIGH FLASHBACK LOCAL GLOBAL ONLINE REVERSE CLUSTER`),
  // Db2
  ...words(`ORGANIZE DISTRIBUTE LONG CAPTURE NONE CHANGES YES NO NOT LOGGED INITIALLY VOLATILE CARDINALITY APPEND AUDIT
    VALUE ADAPTIVE STATIC RESTRICT ALLOW DISALLOW SCANS COLLECT SAMPLED DETAILED PAGE SPLIT SYMMETRIC`),
]);

function skipName(cursor: Cursor): void {
  do {
    cursor.skip();
  } while (cursor.take('.'));
}

function isAtValue(cursor: Cursor): boolean {
  const kind = cursor.peek()?.kind;
  return kind === 'number' || kind === 'string' || kind === 'name' || cursor.key() === '(';
}

/** Skips one word of a setting, with its values. False if the word is not one that we know. */
export function skipStorageSetting(cursor: Cursor): boolean {
  const word = cursor.key();
  if (!SETTINGS.has(word)) return false;
  cursor.next();
  // Db2 for z/OS writes `IN DATABASE name`.
  if (word === 'IN') cursor.take('DATABASE');
  if (cursor.take('=') || BEFORE_A_NAME.includes(word)) skipName(cursor);
  while (isAtValue(cursor)) cursor.skip();
  return true;
}
