// The run of `lexer` on some text, as a list of steps. It mirrors the engine.
// The text is a list of numbers: characters, or bytes where the DFA reads those.

function move(state, unit) {
  let low = 0;
  for (let high = lexer.intervals.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (lexer.intervals[middle][0] <= unit) low = middle;
    else high = middle;
  }
  return moveOnClass(state, lexer.intervals[low][1]);
}

function moveOnClass(state, column) {
  const row = lexer.states[state].row;
  let at = 0;
  while (at + 2 < row.length && row[at + 2] <= column) at += 2;
  return row[at + 1];
}

const accepts = (state) => lexer.states[state].rule !== undefined;

function answer(guard, text, at) {
  const { kind, state } = lexer.questions[guard];
  if (kind === "start") return at === 0;
  if (kind === "end") return at === text.length;
  if (kind === "ahead") return !matchEnds(state, text, at).next().done;
  return [1, 2, 3, 4].some((n) => n <= at && accepts(text.slice(at - n, at).reduce(move, state)));
}

function decide(state, text, at, note) {
  for (let test; (test = lexer.states[state].test); ) {
    const holds = Number(answer(test[0], text, at));
    state = test[1 + holds];
    note?.(state, lexer.questions[test[0]].texts[holds]);
  }
  return state;
}

function* matchEnds(state, text, from) {
  for (let at = from; (state = decide(state, text, at)); state = move(state, text[at++])) {
    if (accepts(state)) yield at;
    if (at === text.length) return;
  }
}

function headEnd([head, tail], text, start, end) {
  const heads = [...matchEnds(head, text, start)].filter((at) => at <= end);
  return heads.findLast((at) => [...matchEnds(tail, text, at)].includes(end)) ?? end;
}

// The engine reads bytes, and an error takes all of a character that it has begun.
function startsToRead(state, unit) {
  if (lexer.byteSource || unit < 0x80) return false;
  const [spread, least] = unit < 0x800 ? [0x3f, 0] : unit < 0x10000 ? [0xfff, 0x800] : [0x3ffff, 0x10000];
  const [first, last] = [Math.max(unit & ~spread, least), unit | spread];
  const within = ([start, column]) => start > first && start <= last && moveOnClass(state, column);
  return Boolean(move(state, first)) || lexer.intervals.some(within);
}

// Makes a rule's mode changes, and says what its match gives.
function act(rule, modes) {
  for (const [change, mode] of lexer.rules[rule].changes) {
    if (change === "pop" && modes.length === 1) return "error: a pop with nothing pushed";
    if (change === "push" && modes.length > lexer.stackLimit) return "error: the mode stack is full";
    if (change !== "push") modes.pop();
    if (change !== "pop") modes.push(mode);
  }
  return lexer.rules[rule].outcome;
}

// Each step has the lexeme's start, how far it has been read, the state, the last accept
// and a sentence. One that ends a lexeme has its token too.
function* scan(text, quote) {
  const modes = [0];
  for (let start = 0, empties = 0; start < text.length; ) {
    const mode = lexer.modes[modes.at(-1)];
    let [at, state, last, partly] = [start, mode.start, null, false];
    const steps = [];
    const note = (to, says) => steps.push({ start, at, state: to, last, says });
    note(state, lexer.modes.length > 1 ? `Start in mode ${mode.name}` : "Start");
    while ((state = decide(state, text, at, note))) {
      if (at > start && accepts(state)) steps.at(-1).last = last = { at, state };
      if (at === text.length) break;
      const [next, read] = [move(state, text[at]), quote(at, at + 1)];
      partly = !next && startsToRead(state, text[at]);
      if (next) at++;
      note((state = next), `Read ${read}`);
    }
    yield* steps;

    let end = lexer.longErrors ? Math.max(at + partly, start + 1) : start + 1;
    let [result, says] = ["error: no rule matches", "No state accepted."];
    if (last) {
      const { rule, verdict } = lexer.states[last.state];
      const split = lexer.rules[rule].split;
      end = split ? headEnd(split, text, start, last.at) : last.at;
      if (end === start && empties === lexer.stackLimit) [result, end] = ["error: a cycle of empty matches", end + 1];
      else result = act(rule, modes);
      says = at > last.at ? `Back up over ${quote(last.at, at)} to the last accept.` : "No back-up is needed.";
      if (verdict) says += ` ${verdict}`;
      if (end < last.at) says += ` The trailing context ${quote(end, last.at)} is given back.`;
    } else if (mode.fallback !== undefined) {
      const matches = (from) => {
        for (const to of matchEnds(mode.start, text, from)) if (to > from) return true;
      };
      for (end = start + 1; end < text.length && !matches(end); ) end++;
      [result, says] = [act(mode.fallback, modes), `${says} The fallback rule takes all up to the next match.`];
    }
    yield { start: end, at: end, last, says, token: `${quote(start, end)} ${result}` };
    empties = end > start ? 0 : result.startsWith("error: ") ? lexer.stackLimit : empties + 1;
    start = end;
  }
  const rule = lexer.modes[modes.at(-1)].endRule;
  const token = rule === undefined ? undefined : `"" ${act(rule, modes)}`;
  yield { start: text.length, at: text.length, says: "The input ends.", token };
}
