// Every page is whole without this script. It keeps a live page up to date, and helps with two buttons.
'use strict';

const regionsOf = (page) => [...page.querySelectorAll('[data-region]')];
const served = new Map(regionsOf(document).map((region) => [region.id, region.innerHTML]));

// What the reader has ticked, opened or focused stays so.
function renew(fresh) {
  const region = document.getElementById(fresh.id);
  if (!region || served.get(fresh.id) === fresh.innerHTML) return;
  served.set(fresh.id, fresh.innerHTML);
  for (const old of region.querySelectorAll('input[id], details[id]')) {
    const twin = fresh.ownerDocument.getElementById(old.id);
    const state = old.matches('input') ? 'checked' : 'open';
    if (twin) twin[state] = old[state];
  }
  const focused = document.activeElement.id;
  region.replaceWith(fresh);
  document.getElementById(focused)?.focus({preventScroll: true});
}

// A large run is slow to read, so the pause grows with the time that an answer takes.
async function follow() {
  const began = performance.now();
  try {
    if (!document.hidden) {
      const response = await fetch(location.href);
      if (!response.ok) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), 'text/html');
      regionsOf(page).forEach(renew);
      document.body.dataset.live = page.body.dataset.live;
      document.getElementById('offline').hidden = true;
    }
  } catch {
    document.getElementById('offline').hidden = false;
  }
  if (document.body.dataset.live === 'true') setTimeout(follow, Math.max(1000, 5 * (performance.now() - began)));
}

function allowComparing() {
  const button = document.querySelector('#compare button');
  if (button) button.disabled = document.querySelectorAll('input[name=run]:checked').length !== 2;
}

document.addEventListener('change', (event) => {
  if (event.target.matches('select')) event.target.form.submit();
  allowComparing();
});
document.addEventListener('click', async (event) => {
  const source = event.target.dataset.copy;
  if (!source) return;
  await navigator.clipboard.writeText(document.getElementById(source).textContent);
  event.target.textContent = 'Copied';
});
addEventListener('pageshow', allowComparing);
if (document.body.dataset.live === 'true') setTimeout(follow, 1000);
