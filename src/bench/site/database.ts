import { connect } from "node:net";
import { createConnection, type Connection, type RowDataPacket } from "mysql2/promise";
import { errorCode, Refusal } from "../../files/refusal.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { SiteConfig } from "./config.js";

/** Runs one statement, with a value bound to each `?`. */
export type Select = (sql: string, ...values: readonly (string | number)[]) => Promise<JsonObject[]>;

/** In seconds. The server ends a statement, and we end the rest. */
export interface TimeLimits {
  readonly connect: number;
  readonly statement: number;
  readonly total: number;
}

export const TIME_LIMITS: TimeLimits = { connect: 5, statement: 5, total: 30 };

/** A name as an identifier. */
export function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

export function tableOf(doctype: string): string {
  return quoted(`tab${doctype}`);
}

/** MariaDB's number for the error of a statement. */
export function errorNumber(error: unknown): number | undefined {
  return error instanceof Error && "errno" in error && typeof error.errno === "number" ? error.errno : undefined;
}

export const ERRORS = { noTable: 1146, noColumn: 1054, tooSlow: 1969, locked: 1205 } as const;

/** Gives `work` one read-only transaction, and closes the connection whatever comes of it. */
export async function readDatabase<T>(
  config: SiteConfig,
  work: (select: Select) => Promise<T>,
  limits = TIME_LIMITS,
): Promise<T> {
  const { address, database, user, password, ssl } = config;
  // The driver only half closes a socket of its own, which a server that hangs would keep open.
  const stream = "host" in address ? connect(address) : connect({ path: address.socketPath });
  // Without this, TLS holds the certificate of a server that is given by its IP address to the name "localhost".
  if ("host" in address) Object.assign(stream, { _host: address.host });
  const timer = setTimeout(() => {
    stream.destroy(Object.assign(new Error("Out of time"), { code: "ETIMEDOUT" }));
  }, limits.total * 1000);
  let connection: Connection | undefined;
  try {
    const opened = await createConnection({
      ...{ ...address, stream, database, user, password, ssl },
      charset: "UTF8MB4_UNICODE_CI",
      connectTimeout: limits.connect * 1000,
      flags: ["-LOCAL_FILES"],
      dateStrings: true,
      jsonStrings: true,
    });
    connection = opened;
    // A failure reaches the statement that it interrupts.
    opened.on("error", () => undefined);
    await begin(opened, config, limits);
    return await work(async (sql, ...values) => (await opened.execute<RowDataPacket[]>(sql, [...values]))[0]);
  } catch (error) {
    throw error instanceof Refusal || (connection && !errorCode(error)) ? error : refusalFor(config, error);
  } finally {
    await connection?.end().catch(() => undefined);
    clearTimeout(timer);
    stream.destroy();
  }
}

async function begin(connection: Connection, config: SiteConfig, { statement }: TimeLimits): Promise<void> {
  const [[row]] = await connection.query<RowDataPacket[]>("SELECT VERSION() AS version");
  if (!stringIn(row?.version)?.includes("MariaDB"))
    throw new Refusal(`The server at ${placeOf(config)} is not MariaDB, so site ${config.name} cannot be read.`);
  // A running migrate holds locks for which a statement would wait a day.
  await connection.query("SET SESSION max_statement_time = ?, lock_wait_timeout = ?", [statement, statement]);
  await connection.query("START TRANSACTION READ ONLY");
}

function placeOf({ address }: SiteConfig): string {
  return "host" in address ? `${address.host}:${address.port}` : address.socketPath;
}

/** The server's own words are left out, as they may quote a value. */
function refusalFor(config: SiteConfig, error: unknown): Refusal {
  const code = errorCode(error) ?? "";
  const cause = causeOf(config, code, errorNumber(error));
  return new Refusal(`Cannot read site ${config.name}: ${cause}, or leave out --site.`);
}

function causeOf(config: SiteConfig, code: string, number: number | undefined): string {
  const place = placeOf(config);
  if (code === "ECONNREFUSED" || code === "ENOENT") return `no database is listening at ${place}. Start MariaDB`;
  if (/^(ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/.test(code)) return `${place} cannot be reached. Correct db_host`;
  if (code === "ETIMEDOUT" || number === ERRORS.tooSlow || number === ERRORS.locked)
    return `${place} did not answer in time. Try again when it is less busy`;
  if (code.includes("ACCESS_DENIED"))
    return `MariaDB at ${place} denied access. Correct db_name, db_user or db_password in its site_config.json`;
  if (code === "HANDSHAKE_NO_SSL_SUPPORT") return `${place} offers no TLS, which db_ssl_ca asks for. Correct that`;
  if (code === "HANDSHAKE_SSL_ERROR")
    return `no TLS connection could be made to ${place}. See that db_ssl_ca and db_host fit its certificate`;
  if (code === "ER_BAD_DB_ERROR") return `MariaDB at ${place} has no database of its db_name. Correct that`;
  if (number === ERRORS.noTable) return "its database lacks one of Frappe's tables. Finish installing the site";
  return `the exchange with ${place} failed${code && ` (${code})`}. See that MariaDB is what listens there`;
}
