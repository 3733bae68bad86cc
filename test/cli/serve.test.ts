import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { BAR, E, G, line, number, outputsOf, point, request, text } from "../formats/hops-support.js";
import { CLI, kingpost } from "../support/command.js";
import { expectClose } from "../support/expect.js";
import { scratchFolder } from "../support/files.js";

const arm = (metric) => `import { writeFileSync } from "node:fs";
export default {
  parameters: {
    span: { value: 4, min: 2, max: 8, unit: "m" },
    fault: { value: "none", choices: ["none", "loop", "wait", "throw", "late", "exit"] },
  },
  async model({ span, fault }) {
    if (fault === "throw") throw new Error("no such span");
    if (fault === "late") Promise.reject(new Error("too late"));
    if (fault === "exit") process.exit(3);
    if (fault === "wait") await new Promise(() => {});
    if (fault === "loop") writeFileSync(new URL("looping", import.meta.url), String(process.pid));
    while (fault === "loop");
    return {
      elements: [{ type: "beam", nodes: [[0, 0, 0], [span, 0, 0]] }],
      sections: [${JSON.stringify(BAR)}],
      supports: [{ at: 0, fix: ["tx", "ty", "tz", "rx", "ry", "rz"] }],
      loads: [{ type: "point", at: 1, force: [0, 0, -10] }],
    };
  },
  metrics: ({ steps }) => ({ ${metric}: steps[0].cases[0].maxDisplacement }),
};`;
const sag = (span) => (10 * span ** 3) / (3 * E * BAR.Iy);

const folder = mkdtempSync(join(tmpdir(), "kingpost-"));
const started = [];

async function start(...args) {
  const child = spawn(process.execPath, [CLI, "serve", "--port", "0", ...args], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  started.push(child);
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const port = Number(/127\.0\.0\.1:(\d+)\/analyze/.exec(printed)[1]);
  const send = (method, path, body, headers) =>
    new Promise((resolve, reject) => {
      const onReply = async (reply) => {
        const content = Buffer.concat(await reply.toArray()).toString();
        resolve({
          status: reply.statusCode,
          type: reply.headers["content-type"],
          body: content && JSON.parse(content),
        });
      };
      httpRequest({ host: "127.0.0.1", port, method, path, headers, agent: false }, onReply)
        .on("error", reject)
        .end(body);
    });
  const post = (body) => send("POST", "/solve", typeof body === "string" ? body : JSON.stringify(body));
  return { child, port, send, post };
}

let server: Awaited<ReturnType<typeof start>>;
beforeAll(async () => {
  for (const name of ["arm.ts", "edited.ts", "unserved.ts"]) writeFileSync(join(folder, name), arm("sag"));
  const tie = {
    elements: [
      {
        type: "truss",
        nodes: [
          [0, 0, 0],
          [2, 0, 0],
        ],
      },
    ],
    sections: [BAR],
    supports: [
      { at: 0, fix: ["tx", "ty", "tz"] },
      { at: 1, fix: ["ty", "tz"] },
    ],
    loads: [{ type: "point", at: 1, force: [21, 0, 0] }],
  };
  writeFileSync(join(folder, "zug stäbe.json"), JSON.stringify(tie));
  server = await start("arm.ts", "edited.ts", "zug stäbe.json");
});

afterAll(() => {
  for (const child of started) child.kill();
  rmSync(folder, { recursive: true, force: true });
});

/** A request as Hops 0.16 writes it. */
const FROM_HOPS = String.raw`{"absolutetolerance": 0.001, "angletolerance": 1.0, "modelunits": "Meters", "dataversion": 7,
  "algo": null, "pointer": "analyze", "cachesolve": true, "values": [
  {"ParamName": "Lines", "InnerTree": {"{0}": [{"type": "Rhino.Geometry.Line",
    "data": "{\"From\":{\"X\":0.0,\"Y\":0.0,\"Z\":0.0},\"To\":{\"X\":4.0,\"Y\":0.0,\"Z\":0.0}}"}]}},
  {"ParamName": "Load", "InnerTree": {"{0}": [{"type": "System.Double", "data": "10.0"}]}}],
  "warnings": [], "errors": []}`;

describe("the exchanges of Hops", () => {
  test("GET describes a component in JSON, and / lists them all", async () => {
    const { status, type, body } = await server.send("GET", "/analyze");
    expect([status, type]).toEqual([200, expect.stringContaining("json")]);
    expect(body.Inputs[0]).toMatchObject({ Name: "Lines", ParamType: "Line", AtLeast: 0, TreeAccess: true });
    expect(body.Inputs.find(({ Name }) => Name === "Load")).toMatchObject({
      ParamType: "Number",
      AtLeast: 1,
      AtMost: 1,
    });
    const all = (await server.send("GET", "/")).body;
    expect(all.map(({ Name }) => Name)).toEqual(["analyze", "arm", "edited", "zug stäbe"]);
    expect(all[0]).toMatchObject(body);
    for (const path of ["/", "/analyze", "/solve"]) expect((await server.send("HEAD", path)).status).toBe(200);
  });

  test.each(["{0}", "0", "{0;0;2}"])("POST /solve bends the default tube, with the path %s", async (path) => {
    const { status, body } = await server.post(FROM_HOPS.replaceAll("{0}", path));
    const { Outputs } = (await server.send("GET", "/analyze")).body;
    expect(status).toBe(200);
    expect(body.values.map(({ ParamName }) => ParamName)).toEqual(Outputs.map(({ Name }) => Name));
    // A thin tube has about half its area in shear, which gives 0.1 % of this.
    const [I, A] = [(Math.PI * (0.1143 ** 4 - 0.1063 ** 4)) / 64, (Math.PI * (0.1143 ** 2 - 0.1063 ** 2)) / 4];
    const tip = (10 * 4 ** 3) / (3 * E * I) + (10 * 4) / ((G * A) / 2);
    const out = outputsOf(body);
    expectClose([out.MaxDisplacement, out.Nodes[1][2]], [[tip], -tip], 5e-4);
    expect(out.warnings).toContainEqual(expect.stringMatching(/first node was fixed/));
  });

  test("the defaults of the description, and empty trees, count as not given", async () => {
    const { Inputs } = (await server.send("GET", "/analyze")).body;
    const usual = Inputs.map(({ Name, Default }) => [
      Name,
      Default === undefined ? {} : { data: JSON.stringify(Default) },
    ]);
    const given = { Lines: line([0, 0, 0], [4, 0, 0]), Supports: point(0, 0, 0), Section: text(BAR), Load: number(10) };
    const out = outputsOf((await server.post(request({ ...Object.fromEntries(usual), ...given }))).body);
    expectClose([out.MaxDisplacement, out.warnings], [[sag(4)], []]);
  });

  test("requests that come at once each get their own answer", async () => {
    const spans = [2, 3, 5, 8];
    const replies = await Promise.all(
      spans.map((span) => server.post(request({ span: number(span) }, { pointer: "arm" }))),
    );
    expectClose(
      replies.map(({ body }) => outputsOf(body).sag[0]),
      spans.map(sag),
    );
  });

  test("a document is a component too", async () => {
    const { body } = await server.post(request({}, { pointer: "zug%20st%C3%A4be" }));
    expectClose(outputsOf(body).MaxDisplacement, [(21 * 2) / (E * BAR.A)]);
  });

  test("an input that is not known makes Hops fetch the description again", async () => {
    const { status, body } = await server.post(request({ spann: number(3) }, { pointer: "arm" }));
    expect([status, body.errors]).toEqual([500, ["Bad inputs", expect.stringMatching(/Did you mean "span"/)]]);
  });

  test("an edited definition is loaded again, also after a slip", async () => {
    const solve = () => server.post(request({}, { pointer: "edited" }));
    writeFileSync(join(folder, "edited.ts"), "export default {");
    expect((await solve()).body.errors).toEqual([expect.stringMatching(/^edited\.ts:1:/)]);
    writeFileSync(join(folder, "edited.ts"), arm("tip"));
    expectClose(outputsOf((await solve()).body).tip, [sag(4)]);
  });
});

describe("what is refused", () => {
  const expectFailure = ({ status, body }, wanted, message) =>
    expect([status, body]).toEqual([wanted, { values: [], warnings: [], errors: [expect.stringMatching(message)] }]);

  test("a structure that buckles, with the share of its load that it bears", async () => {
    const Document = text({
      elements: [
        {
          type: "beam",
          nodes: [
            [0, 0, 0],
            [4, 0, 0],
          ],
        },
      ],
      sections: [BAR],
      supports: [{ at: 0, fix: ["tx", "ty", "tz", "rx", "ry", "rz"] }],
      loads: [{ type: "point", at: 1, force: [(-2 * Math.PI ** 2 * E * BAR.Iy) / 8 ** 2, 0, 0] }],
      steps: [{ run: "analyzeSecondOrder" }],
    });
    const { status, body } = await server.post(request({ Document }));
    expect([status, body.loadFactor]).toEqual([422, expect.closeTo(0.5, 2)]);
  });

  test("other hosts and other sites", async () => {
    expectFailure(
      await server.send("GET", "/analyze", undefined, { Host: `example.test:${server.port}` }),
      403,
      /only as/,
    );
    expectFailure(
      await server.send("POST", "/solve", FROM_HOPS, { Origin: "http://example.test" }),
      403,
      /other sites/,
    );
    expect((await server.send("GET", "/analyze", undefined, { Host: `localhost:${server.port}` })).status).toBe(200);
  });

  test("files that the server was not started with", async () => {
    for (const pointer of ["unserved", "unserved.ts", "./arm", join(folder, "unserved.ts"), "__proto__", "%"]) {
      expectFailure(await server.post(request({}, { pointer })), 404, /no component/);
    }
    expectFailure(await server.send("GET", "/unserved.ts"), 404, /no component/);
    expectFailure(await server.post(request({}, { algo: "AAAA" })), 400, /Grasshopper files are not run/);
    expectFailure(await server.send("POST", "/io", "{}"), 404, /POST \/solve/);
    const Document = text({ tables: { sections: "arm.ts" } });
    expectFailure(await server.post(request({ Document })), 422, /may name none/);
  });

  test.each([{}, { "Transfer-Encoding": "chunked" }])("a body past the limit, with %j", async (headers) => {
    const sent = await server.send("POST", "/solve", Buffer.alloc(33 * 2 ** 20, " "), {
      ...headers,
      Connection: "keep-alive",
    });
    expectFailure(sent, 413, /32 MB/);
  });

  test.each([
    ["throw", 422, /^arm\.ts:8:\d+: model: no such span/],
    ["late", 500, /^arm\.ts:9:\d+: too late/],
    ["exit", 500, /^arm\.ts ended its process/],
  ])("the server outlives a definition with the fault %s", async (fault, status, message) => {
    expectFailure(await server.post(request({ fault: text(fault) }, { pointer: "arm" })), status, message);
    expectClose(outputsOf((await server.post(request({}, { pointer: "arm" }))).body).sag, [sag(4)]);
  });

  test("an endless loop ends at the time limit, and with the server", async () => {
    const { child, post, send } = await start("arm.ts", "--timeout", "3");
    const faulty = (fault) => post(request({ fault: text(fault) }, { pointer: "arm" }));
    const looping = faulty("loop");
    expect((await send("GET", "/arm")).status).toBe(200);
    expectFailure(await looping, 408, /^arm\.ts took longer than the limit of 3 s/);
    expectFailure(await faulty("wait"), 408, /took longer/);
    rmSync(join(folder, "looping"));
    faulty("loop").catch(() => {});
    const pid = await vi.waitFor(() => Number(/\d+/.exec(readFileSync(join(folder, "looping"), "utf8"))[0]), 60_000);
    child.kill("SIGKILL");
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(), 60_000);
  });

  test("damaged requests get a result or an error of our own", async () => {
    const spliced = fc
      .tuple(
        fc.nat(FROM_HOPS.length),
        fc.nat(6),
        fc.constantFrom("", "1e999", "-", "null", '"', "[", "{}", "9", "\u0000"),
      )
      .map(([at, cut, put]) => FROM_HOPS.slice(0, at) + put + FROM_HOPS.slice(at + cut));
    const any = fc.jsonValue({ maxDepth: 2 });
    const misshapen = fc.oneof(
      any,
      any.map((modelunits) => request({}, { modelunits })),
      any.map((values) => request({}, { values })),
      any.map((InnerTree) => request({}, { values: [{ ParamName: "Lines", InnerTree }] })),
      any.map((item) => request({ span: [item] }, { pointer: "arm" })),
    );
    const bodies = fc.oneof(
      spliced,
      misshapen.map((body) => JSON.stringify(body)),
      fc.constant("[".repeat(1e5)),
    );
    const property = fc.asyncProperty(bodies, async (sent) => {
      const { status, body } = await server.post(sent);
      if (status === 200) expect(outputsOf(body).Nodes).toHaveLength(2);
      else expect(body.errors[0] === "Bad inputs" || [400, 404, 422].includes(status), body.errors[0]).toBe(true);
    });
    await fc.assert(property, { numRuns: 5 * fc.readConfigureGlobal().numRuns });
    expect((await server.post(FROM_HOPS)).status).toBe(200);
  });

  test.each([
    [["missing.ts"], /Cannot read missing\.ts/],
    [["analyze.ts"], /the address \/analyze is taken/],
    [["broken.ts"], /broken\.ts:1:/],
    [["other.json"], /the key "name" is not known/],
    [["--timeout", "soon"], /--timeout: found "soon"/],
    [["--port", "in use"], /is in use/],
  ])("starting with %j", (args, message) => {
    const cwd = scratchFolder({ "broken.ts": "export default {", "other.json": { name: "x" } });
    const { status, stderr } = kingpost(
      ["serve", "--port", "0", ...args.map((arg) => arg.replace("in use", server.port))],
      { cwd },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
