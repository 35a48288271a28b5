// Imports a zip with Hydro's own importer, reads its config with Hydro's own reader, and prints
// what Hydro then holds as JSON. Only the database and the storage are stand-ins.
// Usage: node import.js ARCHIVE, with NODE_PATH at the modules of package.json.
require('@hydrooj/register');
const assert = require('node:assert');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');

const held = { problems: [], editorials: [], additional: [], files: new Map() };

function loadProblemModel() {
  const standIns = {
    '../error': { ValidationError: Error },
    './system': { get() {} },
    './solution': { add: async (_domain, _id, _owner, text) => held.editorials.push(text) },
  };
  const unused = ['../service/bus', '../service/db', './builtin', './document', './domain', './record', './storage'];
  for (const name of unused) standIns[name] = {};
  global.Hydro = { lib: {}, model: {} };
  const realLoad = Module._load;
  Module._load = (name, parent, ...rest) =>
    (parent?.filename?.endsWith('model/problem.ts') && standIns[name]) || realLoad(name, parent, ...rest);
  return Object.assign(require('hydrooj/src/model/problem').default, {
    get: async () => null,
    add: async (_domain, pid, title, content, _owner, _tags, { hidden }) =>
      held.problems.push({ pid, title, content, hidden }),
    addAdditionalFile: async (_domain, _id, name) => held.additional.push(name),
    addTestdata: async (_domain, _id, name, file) => held.files.set(name, fs.readFileSync(file)),
  });
}

function storedFile(name) {
  assert(held.files.has(name), `the config names ${name}, which was not stored`);
  return name;
}

async function main(archive) {
  const messages = [];
  await loadProblemModel().import('system', path.resolve(archive), { progress: (text) => messages.push(text) });
  // The importer reports a failure through `progress`, or not at all.
  const imported = held.problems.length === 1 && messages.every((text) => text.startsWith('Imported'));
  assert(imported, `no problem was imported: ${messages}`);

  const written = require('js-yaml').load(held.files.get('config.yaml').toString());
  const config = await require('@hydrooj/utils/lib/cases').default(written, storedFile);
  const { normalizeSubtasks } = require('@hydrooj/utils/lib/utils');
  const subtasks = normalizeSubtasks(config.subtasks, storedFile, config.time, config.memory);
  const [{ pid, title, content, hidden }] = held.problems;
  const statements = JSON.parse(content);
  const editorials = held.editorials.length;
  const [{ additional }, rates] = [held, written.time_limit_rate];
  console.log(JSON.stringify({ pid, title, hidden, statements, editorials, additional, subtasks, rates }));
}

main(process.argv[2]).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
