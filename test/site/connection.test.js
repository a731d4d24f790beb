import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { TLSSocket } from "node:tls";
import mysql from "mysql2";
import { describe, expect, onTestFinished, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";
import { cli } from "../support/server.js";

const [{ openBench }, { connectBench }, { siteConfigOf }, { readDatabase, quoted }] = await importSource(
  ...["open", "connect", "site/config", "site/database"].map((name) => `bench/${name}.ts`),
);

const SITE = "shop.localhost";
const PASSWORD = "hunter-of-vans";

for (const name of Object.keys(process.env)) if (name.startsWith("FRAPPE_DB_")) delete process.env[name];

/** Unless a test gives an address, it is a socket in the scratch bench that is not there. */
function benchWith(own, common = {}, options = {}) {
  const settings = { db_name: "shop", db_password: PASSWORD, db_socket: "none.sock" };
  return scratchBench(
    {
      [`sites/${SITE}/site_config.json`]: typeof own === "string" ? own : JSON.stringify({ ...settings, ...own }),
      "sites/common_site_config.json": JSON.stringify(common),
    },
    options,
  );
}

const configOf = ({ root }) => siteConfigOf(openBench({ root }), SITE);

async function refusalOf(work) {
  const error = await (async () => work())().then(
    () => new Error("It was not refused."),
    (thrown) => thrown,
  );
  expect(error.stack + JSON.stringify(error)).not.toContain(PASSWORD);
  return error.message;
}

describe("the settings", () => {
  test("are the site's over the bench's", () => {
    const bench = benchWith({ db_socket: null, db_port: "3310" }, { db_host: "db.invalid", db_port: 3309 });
    expect(configOf(bench)).toMatchObject({
      address: { host: "db.invalid", port: 3310 },
      user: "shop",
      database: "shop",
    });
  });

  test("prefer a socket, and db_user", () => {
    const bench = benchWith({ db_user: "reader", db_port: 3310 });
    expect(configOf(bench)).toMatchObject({ address: { socketPath: bench.path("sites/none.sock") }, user: "reader" });
  });

  test("yield to the environment", () => {
    process.env.FRAPPE_DB_PORT = "3311";
    onTestFinished(() => delete process.env.FRAPPE_DB_PORT);
    expect(configOf(benchWith({ db_socket: null, db_port: 3310 })).address.port).toBe(3311);
  });

  test.each([
    [14, {}, {}, true],
    [14, { server_script_enabled: 0 }, {}, false],
    [15, { server_script_enabled: 1 }, {}, false],
    [15, {}, { server_script_enabled: 1 }, true],
  ])("say whether Server Scripts run, on v%i with %j and %j", (version, own, common, allows) => {
    expect(configOf(benchWith(own, common, { version })).allowsServerScripts).toBe(allows);
  });

  test.each([
    [{ db_type: "postgres" }, "is on Postgres, and only MariaDB can be read"],
    [{ db_type: "sqlite" }, "is on SQLite, and only MariaDB can be read"],
    [{ db_name: "" }, "It has no db_name"],
    [{ db_socket: null, db_port: "high" }, "db_port of site shop.localhost is not a port's number"],
    [{ db_password: [PASSWORD] }, "db_password of site shop.localhost is neither text nor a number"],
    [{ db_ssl_ca: "none.pem" }, "There is no such file"],
    [`{"db_password": ${PASSWORD}}`, "It is not valid JSON"],
    ["[]", "It is not one JSON object"],
  ])("%j are refused", async (own, message) => {
    expect(await refusalOf(() => configOf(benchWith(own)))).toContain(message);
  });
});

describe("a command", () => {
  test.each([
    ["other", `There is no site "other" here. The sites are: ${SITE}.`],
    ["", 'There is no site "" here.'],
    ["..", 'There is no site ".." here.'],
    [`../sites/${SITE}`, "--site takes a site's name, not a path."],
    [SITE, "no database is listening at"],
  ])("with --site %j says why it cannot run", (site, message) => {
    const bench = benchWith({});
    expect(cli(bench, ["check", "--site", site])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(cli(bench, ["list-doctypes", "--site", site]).stderr).toContain(message);
  });

  test("reads no site's settings unless it is asked to", () => {
    expect(cli(benchWith("{"), ["list-doctypes"])).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("a server", () => {
  /** A bench whose site is on a loopback port of this test's. */
  async function servedBy(onSocket, settings) {
    const server = createServer((socket) => {
      socket.on("error", () => undefined);
      onTestFinished(() => socket.destroy());
      onSocket(socket);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    return benchWith({ db_socket: null, db_host: "127.0.0.1", db_port: server.address().port, ...settings });
  }

  /** Speaks the protocol, and answers each statement with `version`; or, with none, not at all. */
  function speaking({ version, denial, capabilityFlags = 0xf7df }) {
    return (stream) => {
      const peer = new mysql.Connection({ config: new mysql.ConnectionConfig({ stream, isServer: true }) });
      peer.on("error", () => undefined);
      peer.on("query", () => {
        const column = { catalog: "def", schema: "", table: "", orgTable: "", name: "version", orgName: "version" };
        const type = { characterSet: 33, columnLength: 40, columnType: 253, flags: 0, decimals: 0 };
        peer.sequenceId = 1;
        if (version) peer.writeTextResult([{ version }], [{ ...column, ...type }]);
      });
      peer.serverHandshake({
        ...{ protocolVersion: 10, serverVersion: "8.0.0", connectionId: 1, statusFlags: 2, characterSet: 8 },
        capabilityFlags,
        authCallback: (_, done) => done(null, denial),
      });
    };
  }

  const refusalBy = async (onSocket, settings) => {
    const { root } = await servedBy(onSocket, settings);
    return refusalOf(() => connectBench({ root, site: SITE }));
  };

  test("that is not MariaDB is named as such", async () => {
    expect(await refusalBy(speaking({ version: "8.4.0" }))).toContain("is not MariaDB");
  });

  test("that denies access is not quoted", async () => {
    expect(await refusalBy(speaking({ denial: { code: 1045, message: PASSWORD } }))).toContain("denied access");
  });

  test("that speaks another protocol gets a clear message", async () => {
    const message = await refusalBy((socket) => socket.end("-ERR unknown command\r\n"));
    expect(message).toContain("See that MariaDB is what listens there");
  });

  /** A new certificate for a name, which is its own authority. */
  function certificateFor(name) {
    const { root } = scratchBench();
    const [key, cert] = ["key.pem", "cert.pem"].map((file) => join(root, file));
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=db -addext".split(" ");
    execFileSync("openssl", [...request, `subjectAltName=${name}`, "-keyout", key, "-out", cert], { stdio: "ignore" });
    return { path: cert, key: readFileSync(key), cert: readFileSync(cert) };
  }

  test("that offers no TLS is refused where the site asks for it", async () => {
    const settings = { db_ssl_ca: certificateFor("IP:127.0.0.1").path };
    expect(await refusalBy(speaking({}), settings)).toContain("offers no TLS");
  });

  test.each([
    ["IP:127.0.0.1", true, true],
    ["DNS:localhost", true, false],
    ["DNS:localhost", false, true],
  ])("with a certificate for %s, where its name is checked: %s, is logged in to: %s", async (name, checks, trusts) => {
    const { path, key, cert } = certificateFor(name);
    let hasLogin = false;
    const overTls = (socket) => {
      // The driver's own server only greets: it cannot go over to TLS.
      speaking({ capabilityFlags: 0xffdf })(
        new Duplex({ read() {}, write: (bytes, _, done) => socket.write(bytes, done) }),
      );
      socket.once("readable", () => {
        // The client's request for TLS.
        socket.read(36);
        const secure = new TLSSocket(socket, { isServer: true, key, cert }).on("error", () => undefined);
        secure.once("data", () => ((hasLogin = true), secure.destroy()));
      });
    };
    const message = await refusalBy(overTls, { db_ssl_ca: path, db_ssl_check_hostname: checks });
    expect([hasLogin, message.includes("fit its certificate")]).toEqual([trusts, !trusts]);
  });

  test.each([
    ["never greets", () => undefined, { connect: 0.2, statement: 1, total: 100 }],
    ["never answers", speaking({}), { connect: 100, statement: 1, total: 0.5 }],
  ])("that %s is given up", async (_, onSocket, limits) => {
    const config = configOf(await servedBy(onSocket));
    expect(await refusalOf(() => readDatabase(config, () => 0, limits))).toContain("did not answer in time");
  });
});

test("a name cannot leave its quotes", () => {
  expect(quoted("tabA`; --")).toBe("`tabA``; --`");
});
