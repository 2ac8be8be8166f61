// Hands a link's token to the server in a form, and takes it out of the address and the history.
function present() {
  const form = document.getElementById("link-form");
  if (location.hash.length < 2) return;
  document.getElementById("message").textContent = "Opening…";
  form.elements.token.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  form.submit();
}

present();
addEventListener("hashchange", present);
