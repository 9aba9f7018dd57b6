// Added to a copy of a report. It uses the page as a reader would, then replaces the body with what
// it saw, a fact a line.
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => errors.push(event.blockedURI));

addEventListener("load", async () => {
  const get = (id) => document.getElementById(id);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const wait = (ms) => new Promise((done) => setTimeout(done, ms));
  const facts = [];
  const fact = (name, value) => facts.push(`${name}: ${value}`);

  fact("sections", all("section").map((section) => section.id).join(" "));
  fact("first", document.querySelector("main > *").id);
  fact("heading", document.querySelector("h1").textContent);
  fact("broken pictures", all("img").filter((image) => image.naturalWidth === 0).length);
  fact("outside links", all("[src], [href]").filter((element) =>
    !/^(data:|#)/.test(element.getAttribute("src") ?? element.getAttribute("href"))).length);
  fact("scripts", all("script").length);
  fact("overflows", document.documentElement.scrollWidth > innerWidth);
  for (const item of all("#messages li")) fact(item.className, item.textContent);
  for (const strip of all(".diagram")) {
    fact("timing", [...strip.querySelectorAll(".length, .wrong")].map((text) => text.textContent).join(", "));
  }
  for (const row of all(".listing tbody tr").slice(0, 9)) {
    fact("row", [...row.cells].map((cell) => cell.textContent).join("|"));
  }

  if (get("player")) {
    const box = get("stage").getBoundingClientRect();
    const scale = box.width / all("#stage img")[0].naturalWidth;
    const at = { clientX: box.left + 10.6 * scale, clientY: box.top + 20.6 * scale };
    get("stage").dispatchEvent(new PointerEvent("pointermove", at));
    fact("pointed", get("pixel").value);
    get("stage").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    fact("moved", get("pixel").value);
    fact("shown", get("counter").value);
    get("position").value = 0;
    get("position").dispatchEvent(new Event("input"));
    fact("rewound", `${get("counter").value} ${get("pixel").value}`);
    get("speed").value = "0.0625";
    get("play").click();
    await wait(400);  // A frame and a half, at a sixteenth of 60 Hz.
    get("play").click();
    await wait(1000);
    fact("played", get("counter").value);
    fact("visible frames", all("#stage img").filter((image) => image.offsetWidth > 0).length);
  }

  fact("errors", errors.length);
  const result = document.createElement("pre");
  result.textContent = `\n@facts\n${facts.join("\n")}\n@end\n`;
  document.body.replaceChildren(result);
});
