// The frame player and the pixel zoom.
addEventListener("load", () => {
  "use strict";
  const get = (id) => document.getElementById(id);
  if (!get("player")) return;

  const frames = get("player").dataset.frames.trim().split(" ").map((entry) => {
    const [index, id] = entry.split(":");
    return { index: Number(index), picture: get(id) };
  });
  const last = frames[frames.length - 1];
  const { naturalWidth: width, naturalHeight: height } = last.picture;
  const clamp = (value, size) => Math.min(Math.max(Math.floor(value), 0), size - 1);
  const [stage, position, loupe] = ["stage", "position", "loupe"].map(get);
  const CELLS = 19;

  let shown = last;
  let aim = { x: width >> 1, y: height >> 1 };
  let held = false;
  let timer = null;

  function zoom() {
    const context = loupe.getContext("2d", { willReadFrequently: true });
    const cell = loupe.width / CELLS;
    const half = CELLS >> 1;
    context.imageSmoothingEnabled = false;
    context.clearRect(0, 0, loupe.width, loupe.height);
    context.drawImage(shown.picture, aim.x - half, aim.y - half, CELLS, CELLS,
                      0, 0, loupe.width, loupe.height);
    const [r, g, b] = context.getImageData(loupe.width >> 1, loupe.height >> 1, 1, 1).data;
    get("pixel").value = `(${aim.x}, ${aim.y}) is ${r} ${g} ${b}`;
    get("swatch").style.background = `rgb(${r} ${g} ${b})`;

    context.fillStyle = "#8885";
    for (let i = 1; i < CELLS; ++i) {
      context.fillRect(i * cell, 0, 1, loupe.height);
      context.fillRect(0, i * cell, loupe.width, 1);
    }
    for (const [color, thickness] of [["#000", 6], ["#fff", 2]]) {
      context.strokeStyle = color;
      context.lineWidth = thickness;
      context.strokeRect(half * cell - 2, half * cell - 2, cell + 5, cell + 5);
    }
    Object.assign(get("marker").style, {
      left: `${(100 * (aim.x - half)) / width}%`, width: `${(100 * CELLS) / width}%`,
      top: `${(100 * (aim.y - half)) / height}%`, height: `${(100 * CELLS) / height}%`,
    });
    get("marker").classList.toggle("held", held);
  }

  function show(place) {
    shown.picture.hidden = true;
    shown = frames[place];
    shown.picture.hidden = false;
    position.value = place;
    get("counter").value = `frame ${shown.index}`;
    zoom();
  }

  function stop() {
    clearTimeout(timer);
    timer = null;
    get("play").textContent = "Play";
  }

  // A frame stays for as long as those that were left out after it would have taken.
  function play() {
    const next = (Number(position.value) + 1) % frames.length;
    const gap = Math.max(frames[next].index - shown.index, 1);
    get("play").textContent = "Pause";
    timer = setTimeout(() => {
      show(next);
      play();
    }, (1000 * gap) / (get("player").dataset.rate * get("speed").value));
  }

  function point(event) {
    const box = shown.picture.getBoundingClientRect();
    aim = { x: clamp(((event.clientX - box.left) * width) / box.width, width),
            y: clamp(((event.clientY - box.top) * height) / box.height, height) };
    zoom();
  }

  get("play").onclick = () => (timer === null ? play() : stop());
  position.oninput = () => {
    stop();
    show(Number(position.value));
  };
  stage.onpointermove = (event) => held || point(event);
  stage.onclick = (event) => {
    held = !held;
    point(event);
  };
  stage.onkeydown = (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    held = true;
    aim = { x: clamp(aim.x + step[0], width), y: clamp(aim.y + step[1], height) };
    zoom();
  };

  // Small frames are enlarged a whole number of times, and only large ones are smoothed.
  stage.style.width = `${width * Math.max(Math.floor(720 / Math.max(width, height)), 1)}px`;
  stage.classList.toggle("crisp", width <= 720);
  position.max = frames.length - 1;
  get("controls").hidden = frames.length === 1;
  get("zoom").hidden = get("marker").hidden = false;
  show(frames.length - 1);
});
