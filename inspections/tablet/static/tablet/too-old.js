// Says so when the browser cannot run the app. It is written in the oldest JavaScript, and runs before the modules.
(function () {
  var canRun =
    window.indexedDB !== undefined &&
    window.BigInt &&
    window.BroadcastChannel &&
    window.HTMLDialogElement &&
    Element.prototype.replaceChildren &&
    String.prototype.replaceAll &&
    CSS.supports("aspect-ratio", "1");
  if (canRun) return;
  document.documentElement.className = "too-old";
  document.getElementById("too-old").removeAttribute("hidden");
})();
