
// The panel: it shows one step of the scan at a time.

const element = (id) => document.getElementById(id);
let text, steps, shown;

function slice(from, to) {
  const units = text.slice(from, to);
  if (lexer.readsBytes) return new TextDecoder().decode(new Uint8Array(units));
  return units.map((unit) => String.fromCodePoint(unit)).join("");
}

function make(tag, className, textContent) {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function highlight(className, state) {
  document.querySelectorAll(`svg .${className}`).forEach((node) => node.classList.remove(className));
  if (!state) return;
  const { minimal, nfa } = lexer.states[state];
  const members = className === "current" ? nfa.map((member) => `nfa-${member}`) : [];
  for (const id of [`dfa-${state - 1}`, `minimal-${minimal - 1}`, ...members]) {
    element(id)?.classList.add(className);
  }
}

function show(index) {
  shown = Math.max(0, Math.min(index, steps.length - 1));
  const { start, at, state, last, says } = steps[shown];
  const accepted = Math.min(Math.max(last?.at ?? start, start), at);
  element("tape").replaceChildren(
    make("span", "done", slice(0, start)),
    make("mark", "accepted", slice(start, accepted)),
    make("mark", "read", slice(accepted, at)),
    make("span", "", `▏${slice(at)}`),
  );
  const { name, minimal } = lexer.states[state ?? 0];
  const where = state ? `: state ${name}, minimal state ${minimal}` : state === 0 ? ": the DFA dies" : "";
  element("status").textContent = says + where;
  const tokens = steps.slice(0, shown + 1).filter((step) => step.token);
  element("tokens").replaceChildren(...tokens.map((step) => make("span", "", step.token)));
  highlight("accepted", last?.state);
  highlight("current", state);
  element("back").disabled = element("reset").disabled = shown === 0;
  element("step").disabled = element("finish").disabled = shown === steps.length - 1;
}

function restart() {
  let input = element("input").value;
  if (lexer.skipsBom) input = input.replace(/^\uFEFF/, "");
  text = lexer.readsBytes ? [...new TextEncoder().encode(input)] : [...input].map((c) => c.codePointAt(0));
  steps = [...scan(text, (from, to) => JSON.stringify(slice(from, to)))];
  show(0);
}

element("input").addEventListener("input", restart);
element("reset").addEventListener("click", () => show(0));
element("back").addEventListener("click", () => show(shown - 1));
element("step").addEventListener("click", () => show(shown + 1));
element("finish").addEventListener("click", () => show(Infinity));
restart();
