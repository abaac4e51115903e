// The page's side of the worker, against workers that do what each test tells them to.
import assert from "node:assert/strict";
import test from "node:test";
import { setImmediate as settle } from "node:timers/promises";
import { Engine, EngineStopped, PATIENCE_MS } from "../web/engine/engine.js";

const ANSWERS = {
  echo: (value) => ({ kind: "result", value }),
  refuse: (message) => ({ kind: "error", message }),
  trap: () => ({ kind: "crashed", message: "unreachable" }),
  hang: () => undefined,
};

function setUp(loadWasm = async () => new ArrayBuffer(0)) {
  const workers = [];
  const spawn = () => {
    const worker = {
      requests: [],
      terminate: () => (worker.terminated = true),
      postMessage(request) {
        worker.requests.push(request);
        const data = request.kind === "load" ? { kind: "loaded" } : ANSWERS[request.method]?.(request.params);
        if (data) queueMicrotask(() => worker.onmessage?.({ data }));
      },
    };
    workers.push(worker);
    return worker;
  };
  const engine = new Engine(spawn, loadWasm);
  const connect = () => {
    const losses = [];
    return { ...engine.connect((loss) => losses.push(loss)), losses };
  };
  return { workers, connect };
}

test("sessions share one worker, which starts at the first call", async () => {
  const { workers, connect } = setUp();
  const [a, b] = [connect(), connect()];
  assert.equal(workers.length, 0);
  assert.deepEqual(await Promise.all([a.call("echo", 1), b.call("echo", 2), a.call("echo", 3)]), [1, 2, 3]);
  assert.equal(workers.length, 1);
});

test("an error fails its call alone", async () => {
  const { workers, connect } = setUp();
  const a = connect();
  await assert.rejects(a.call("refuse", "no such step"), { name: "Error", message: "no such step" });
  await assert.rejects(
    a.call("echo", () => {}),
    { name: "DataCloneError" },
  );
  assert.equal(await a.call("echo", 1), 1);
  assert.deepEqual([workers.length, a.losses], [1, []]);
});

for (const method of ["trap", "hang"]) {
  test(`after a ${method} the worker is replaced, and its sessions learn who did it`, async (t) => {
    t.mock.timers.enable({ apis: ["setInterval"] });
    const { workers, connect } = setUp();
    const [culprit, neighbour, idle] = [connect(), connect(), connect()];
    const calls = [culprit.call(method), neighbour.call("echo")].map((call) =>
      assert.rejects(call, EngineStopped),
    );
    await settle();
    for (let tick = 0; tick < 10; tick++) t.mock.timers.tick(PATIENCE_MS / 10);
    await Promise.all(calls);

    const blame = [culprit, neighbour, idle].map(({ losses }) => losses.map((loss) => loss.culprit));
    assert.deepEqual(blame, [[true], [false], []]);
    assert.ok(workers[0].terminated);
    assert.equal(await neighbour.call("echo", 1), 1);
    assert.equal(workers.length, 2);
  });
}

test("a failed download is reported to all, and tried again at the next call", async () => {
  let online = false;
  const { connect } = setUp(async () => (online ? new ArrayBuffer(0) : Promise.reject(new Error("offline"))));
  const [a, b] = [connect(), connect()];
  await Promise.all([a, b].map(({ call }) => assert.rejects(call("echo"), /could not start: offline/)));
  assert.ok(a.losses[0].culprit && b.losses[0].culprit);
  online = true;
  assert.equal(await a.call("echo", 1), 1);
});

test("closing a session drops its calls and leaves the others' in order", async () => {
  const { workers, connect } = setUp();
  const [a, b] = [connect(), connect()];
  await a.call("echo", 0);
  for (const value of [1, 2])
    a.call("echo", value).finally(() => assert.fail("a closed session was answered"));
  const answer = b.call("echo", 3);
  a.close();
  assert.equal(await answer, 3);
  assert.deepEqual(
    workers[0].requests.map(({ kind, params }) => params ?? kind),
    ["load", 0, 1, "close", 3],
  );
});
