// A button with data-scan-into="id" reads a QR code with the camera, into the input that has that id.
import { canScan, scan } from "../tablet/screens/camera.js";

for (const button of document.querySelectorAll("[data-scan-into]")) {
  button.hidden = !canScan();
  button.addEventListener("click", async () => {
    const text = await scan();
    if (!text) return;
    const input = document.getElementById(button.dataset.scanInto);
    input.value = text;
    input.dispatchEvent(new Event("change"));
  });
}
