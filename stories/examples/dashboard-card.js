// Builds a card for any type of device, from the elements that the type names and the state that its driver reports.

/** Parts of a driver's state that are not readings, or that the card shows elsewhere. */
const NOT_READINGS = ['battery', 'error', 'lineCount', 'services', 'updatedAt'];

/** Units that read better than the driver's own. */
const UNITS = { pressure: 'hPa' };

function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** The path of each number in a state, such as `acceleration.x`. */
function numbersIn(value, path = []) {
  if (typeof value === 'number') return [path.join('.')];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => numbersIn(inner, [...path, key]));
}

function readingsOf(state) {
  const reported = Object.entries(state).filter(([field]) => !NOT_READINGS.includes(field));
  return numbersIn(Object.fromEntries(reported));
}

/** `acceleration.x` is "Acceleration x". */
function labelOf(path) {
  const words = path.replace(/[A-Z]/g, ' $&').replaceAll('.', ' ').toLowerCase();
  return words[0].toUpperCase() + words.slice(1);
}

/** A device's battery, probes and readings are known only once it reports them. */
function addReported(card, elements, state) {
  const gauges = card.querySelector('.gauges');
  const values = card.querySelector('.values');
  if (state.battery !== undefined && !card.querySelector('ble-battery')) {
    card.querySelector('.title').append(create('ble-battery'));
  }
  if (elements.includes('probe-gauge')) {
    for (let probe = gauges.children.length + 1; probe <= (state.probes?.length ?? 0); probe++) {
      gauges.append(create('probe-gauge', { probe }));
    }
  }
  if (!elements.includes('ble-value')) return;
  for (const field of readingsOf(state)) {
    if ([...values.children].some((value) => value.getAttribute('field') === field)) continue;
    const unit = UNITS[field] ? { unit: UNITS[field] } : {};
    values.append(create('ble-value', { field, label: labelOf(field), ...unit }));
    if (values.children.length === 1 && elements.includes('ble-chart')) {
      values.after(create('ble-chart', { field, label: labelOf(field) }));
    }
  }
}

/** The elements that need no attributes. The others wait for the state. */
function plainElements(elements) {
  const waiting = ['probe-gauge', 'ble-value', 'ble-switch', 'ble-slider', 'ble-button'];
  if (elements.includes('ble-value')) waiting.push('ble-chart');
  return elements.filter((tag) => !waiting.includes(tag));
}

export function cardFor({ type, elements }, bridge) {
  const card = create(
    'ble-device',
    { type, bridge, class: 'wide' },
    create('div', { class: 'title' }, create('h2', {}, labelOf(type))),
    create('ble-connect'),
    create('div', { class: 'tiles gauges' }),
    create('div', { class: 'tiles values' }),
    ...plainElements(elements).map((tag) => create(tag)),
  );
  let followed;
  card.addEventListener('ble-status-change', () => {
    if (followed === card.driver) return;
    followed = card.driver;
    followed.subscribe((state) => addReported(card, elements, state));
  });
  return card;
}
