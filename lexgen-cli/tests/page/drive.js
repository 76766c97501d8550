// Appended to a page by .ci/html. It uses the page as a person would, and leaves "passed" or
// what went wrong in the title.
try {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const one = (id) => document.getElementById(id);
  const expect = (what, found, wanted) => {
    if (String(found) !== String(wanted)) throw `${what}: ${found}, not ${wanted}`;
  };
  const tokens = () => all("#tokens span").map((span) => span.textContent);
  const type = (text) => {
    one("input").value = text;
    one("input").dispatchEvent(new Event("input"));
  };

  expect("scripts", document.scripts.length, 2);
  expect("links to other files", all("[src], link, [href]:not([href^='#'])").length, 0);
  expect("empty pictures", all("svg").filter((svg) => !svg.getBBox().width).length, 0);

  const input = one("input").value;
  type("");
  type(input);
  expect("start states lit", all("#minimal .current").length, 1);
  while (!one("step").disabled) {
    one("step").click();
    const number = one("status").textContent.match(/minimal state (\d+)$/)?.[1];
    const drawn = all("#minimal .name").some((name) => name.textContent === number);
    expect("state lit", all("#minimal .current .name").map((name) => name.textContent), drawn ? number : "");
  }

  // The command writes a part of a character as escapes, and the page as U+FFFD.
  const plain = (token) => token.replace(/(\\x[89A-F].|\uFFFD)+/g, "?");
  const rows = all("tr", all("table").at(-1)).slice(1);
  const wanted = rows.map((row) => `${row.cells[1].textContent} ${row.cells[2].textContent}`);
  expect("no tokens", wanted.length === 0, false);
  expect("tokens", tokens().map(plain), wanted.map(plain));

  one("back").click();
  expect("last step after Back", one("step").disabled, false);
  one("reset").click();
  expect("tokens after Reset", tokens().length, 0);
  one("finish").click();
  expect("tokens after Finish", tokens().length, wanted.length);
  document.title = "passed";
} catch (fault) {
  document.title = fault;
}
