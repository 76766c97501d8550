// Runs main.rs as wasm. Its argument is the module's path.
const host = {
  now: () => performance.now() / 1000,
  write: (text, len) => console.log(new TextDecoder().decode(new Uint8Array(memory.buffer, text, len))),
};
let memory;
WebAssembly.instantiate(require("fs").readFileSync(process.argv[2]), { host }).then(({ instance }) => {
  memory = instance.exports.memory;
  instance.exports.main(0, 0);
});
