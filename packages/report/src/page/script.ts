/** Runs in the browser. Every picture is drawn beforehand, so it only chooses which to show. */
export const SCRIPT = `
for (const slider of document.querySelectorAll('figure input[type=range]')) {
  const figure = slider.closest('figure');
  const frames = figure.querySelectorAll('template');
  slider.addEventListener('input', () => {
    const frame = frames[slider.value];
    figure.querySelector('.plot').replaceChildren(frame.content.cloneNode(true));
    figure.querySelector('output').textContent = frame.dataset.label;
  });
}
for (const menu of document.querySelectorAll('select')) {
  const choices = menu.closest('section').querySelectorAll('[data-choice]');
  menu.addEventListener('change', () =>
    choices.forEach((choice, index) => (choice.hidden = index !== menu.selectedIndex)),
  );
}
`;
