// Ready for a wrench that types, without scrolling past the node's name as `autofocus` does.
document.querySelector("[name=torque_nm]")?.focus({ preventScroll: true });
