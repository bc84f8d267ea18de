// Pasted cells go to the server as a stream, since a circuit takes only small messages.
window.takePastedCells = (box, keep) => {
    const cells = new Blob([box.value + "\n"]);
    box.value = keep ? box.value : "";
    return cells;
};

window.saveFile = async (name, type, stream) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([await stream.arrayBuffer()], { type }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
};

window.focusFirstField = () => document.querySelector("main input")?.focus();

// A barcode scanner ends with Enter, which must not send the form before the rest is filled in.
document.addEventListener("keydown", event => {
    if (event.key === "Enter" && event.target.matches("[data-scan]")) {
        event.preventDefault();
        event.target.form.querySelector("[data-after-scan]").focus();
    }
});

// A chart's values, for a pointer or a finger.
const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
for (const kind of ["pointermove", "pointerdown", "scroll"]) {
    document.addEventListener(kind, event => {
        const text = event.target.dataset?.tip;
        tip.hidden = !text;
        if (text) {
            tip.textContent = text;
            document.body.append(tip);
            tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 8))}px`;
            tip.style.top = `${Math.max(4, event.clientY - tip.offsetHeight - 10)}px`;
        }
    });
}
