/* global document */
// The rich text on /try embeds this, as an author would embed a widget.
document.currentScript.previousElementSibling.textContent =
  Intl.DateTimeFormat().resolvedOptions().timeZone;
