// Pasted cells go to the server as a stream, since a circuit takes only small messages.
window.takePastedCells = box => {
  const cells = new Blob([box.value + "\n"]);
  box.value = "";
  return cells;
};
