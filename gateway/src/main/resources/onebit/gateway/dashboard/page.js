// The live page. Everything from the gateway goes in as text, never as markup.
const POLL_MILLIS = 500;
const FILTER_FROM_NODES = 12;
const BITS = 64;
const MOST_NAMED = 8;
const NONE = '–';
const TROUBLES = {away: 'away', inert: 'seems dead', unmodelled: 'without a model', under_threshold: 'under threshold'};

const $ = id => document.getElementById(id);
const count = value => value.toLocaleString('en');
const figure = (value, digits = 4) => Math.abs(value) >= 1e9 || (value !== 0 && Math.abs(value) < 1e-4)
  ? value.toExponential(2)
  : value.toLocaleString('en', {maximumSignificantDigits: digits});
const clock = (time, day = {weekday: 'short'}) => new Date(time).toLocaleString('en', {
  ...day, hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23'});
const some = names => names.slice(0, MOST_NAMED).join(', ')
  + (names.length > MOST_NAMED ? ` and ${count(names.length - MOST_NAMED)} more` : '');
const rows = new Map();
const drawn = new Map();
let token = stored();
let state = null;
let inTouch = false;

// A browser that blocks storage throws; the token then lasts until the page is reloaded.
function stored(value) {
  try {
    if (value !== undefined) sessionStorage.setItem('token', value);
    return sessionStorage.getItem('token');
  } catch {
    return value;
  }
}

// Writing only what changed keeps a selection, and keeps a screen reader from repeating itself.
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function changed(key, value) {
  const text = JSON.stringify(value);
  const differs = drawn.get(key) !== text;
  drawn.set(key, text);
  return differs;
}

function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function banner(id, text) {
  write($(id), text);
  $(id).hidden = !text;
}

function duration(seconds) {
  const whole = Math.ceil(seconds);
  const units = [['d', 86400], ['h', 3600], ['min', 60], ['s', 1]];
  const first = units.findIndex(([, size]) => whole >= size);
  if (first < 0 || first === 3) return `${whole} s`;
  const [[name, size], [nextName, nextSize]] = units.slice(first);
  return `${count(Math.floor(whole / size))} ${name} ${Math.floor(whole % size / nextSize)} ${nextName}`;
}

function request(path, method, patienceMillis) {
  const headers = {'X-Onebit': '1', ...(token ? {Authorization: `Bearer ${token}`} : {})};
  return fetch(path, {method, headers, signal: AbortSignal.timeout(patienceMillis)});
}

async function poll() {
  const sent = token;
  try {
    const reply = await request('page.json', 'GET', 10000);
    if (reply.status === 401) {
      askForToken(sent);
    } else {
      if (!reply.ok) throw new Error(reply.statusText);
      state = await reply.json();
      inTouch = true;
      banner('contact', '');
      show();
    }
  } catch {
    inTouch = false;
    banner('contact', state?.phase === 'ended'
      ? 'The gateway has finished. This is how the trial ended.'
      : 'The gateway does not answer, so this page is out of date. Trying on.');
    $('contact').classList.toggle('calm', state?.phase === 'ended');
    showOrders();
  }
  setTimeout(poll, POLL_MILLIS);
}

function askForToken(refused) {
  banner('contact', refused ? 'That token is wrong.' : '');
  $('trial').hidden = $('orders').hidden = true;
  if ($('login').hidden) {
    $('login').hidden = false;
    $('token').focus();
  }
}

async function order(name) {
  try {
    const reply = await request(`api/${name}`, 'POST', 45000);
    banner('refusal', reply.ok ? '' : `Could not ${name}: ${(await reply.json()).error}`);
  } catch {
    banner('refusal', `The gateway did not answer the order to ${name}.`);
  }
}

function show() {
  $('login').hidden = true;
  $('trial').hidden = false;
  $('orders').hidden = state.orders.length === 0 && (state.over || state.ending !== null);
  showTrial();
  showOrders();
  showTroubles();
  showResult();
  showChanges();
  showWelfare();
  showNodes();
  showLog();
}

function shownPhase() {
  if (state.over && state.ending === null) return 'stopped';
  if (state.phase === 'paused' && state.pause === 'operator' && !state.begun) return 'held';
  return state.phase === 'exploring' ? state.track?.activity ?? state.phase : state.phase;
}

function showTrial() {
  const percent = `${Math.floor(100 * state.progress)}%`;
  const phase = shownPhase();
  const tones = {
    exploring: 'busy', committing: 'busy', calibrating: 'busy', negotiating: 'busy', watching: 'good',
    ended: !state.answered ? 'bad' : state.steady === false ? 'warn' : 'good'};
  document.title = `${state.endless ? '' : `${percent} `}${phase} · onebit ${state.fleet}`;
  const learner = [null, state.learner].includes(state.learner_played) ? state.learner : `${state.learner} (${state.learner_played})`;
  write($('title'), [state.fleet, learner].filter(Boolean).join(' · '));
  write($('phase'), phase);
  $('phase').className = `pill ${tones[phase] ?? 'warn'}`;
  write($('summary'), state.summary);
  banner('world', state.world ?? '');
  $('world').classList.toggle('warning', state.steady === false);
  $('poor').hidden = !tracking()?.models_poor;
  $('bar').hidden = $('left-tile').hidden = state.endless || state.ending !== null;
  $('rate-tile').hidden = state.ending !== null || state.over;
  write($('elapsed'), duration(state.seconds));
  $('moves-tile').hidden = !state.endless;
  write($('moves'), count(state.track?.moves ?? 0));
  $('progress').value = state.progress;
  write($('percent'), percent);
  write($('rounds'), count(state.rounds));
  write($('rate'), state.phase === 'exploring' ? figure(state.rounds_per_second, 3) : NONE);
  write($('left'), state.seconds_left === null ? NONE : duration(state.seconds_left));
  $('checks-tile').hidden = state.check_rounds === 0;
  write($('checks'), count(state.check_rounds));
  write($('void'), count(state.void_rounds));
  const [late, ...more] = state.holding_up;
  const slowest = state.nodes.filter(node => node.present)
    .reduce((worst, node) => node.latency_ms > (worst?.latency_ms ?? 0) ? node : worst, null);
  write($('slowest-label'), late ? 'Held up by' : 'Slowest node');
  write($('slowest'), late ? late + (more.length ? ` +${more.length}` : '') : slowest?.id ?? NONE);
  $('slowest').classList.toggle('alarm', Boolean(late));
}

// Not the disabled attribute, which would throw the keyboard's focus off a button that was just pressed.
function showOrders() {
  for (const button of $('orders').children) {
    button.setAttribute('aria-disabled', !(inTouch && state.orders.includes(button.dataset.order)));
  }
  const [start, , resume] = $('orders').children;
  const starts = state?.orders.includes('start') || !state?.begun;
  resume.hidden = starts;
  start.hidden = !starts && document.activeElement !== start;
}

// The tracking fleet, unless the trial is of another kind or is over.
function tracking() {
  return state.ending === null ? state.track : null;
}

function troubles() {
  return Object.entries(TROUBLES).map(([key, words]) => [words, tracking()?.[key] ?? []]).filter(([, ids]) => ids.length);
}

function showTroubles() {
  const lists = troubles();
  $('troubles').hidden = lists.length === 0;
  if (changed('troubles', lists)) {
    $('troubles').replaceChildren(...lists.flatMap(([words, ids]) => [make('dt', words), make('dd', some(ids))]));
  }
}

function showResult() {
  const agreed = Boolean(tracking()?.agreed);
  const answered = agreed || state.answered;
  $('result').hidden = !answered && state.ending === null;
  if ($('result').hidden) return;
  const amiss = new Set(troubles().flatMap(([, ids]) => ids));
  const unnamed = node => !agreed ? 'not confirmed' : node.agreed === null ? 'safe action' : `action ${node.agreed}`;
  const answers = !answered ? []
    : state.nodes.map(node => [node.id, node.name ?? unnamed(node), amiss.has(node.id) || (!agreed && node.name === null)]);
  write($('result-title'), agreed ? 'Agreed setting' : answered ? 'Answer' : 'No answer');
  banner('why', answered ? '' : state.advice ?? 'The trial was aborted. Only a new one can find an answer.');
  $('answers').hidden = !answered;
  if (changed('answers', answers)) {
    $('answers').replaceChildren(...answers.map(([id, name, troubled]) => {
      const answer = make('div', make('dt', id), make('dd', name));
      answer.classList.toggle('amiss', troubled);
      return answer;
    }));
  }
  showWorth(answered, agreed ? 'agreed setting' : 'answer');
}

function showWorth(answered, subject) {
  const worth = (name, value, basis) => value === null ? [name, 'not known', '']
    : [name, figure(value, 6), basis.text + (basis.time === null ? '' : `, at ${clock(basis.time, {month: 'short', day: 'numeric'})}`)];
  const figures = [
    ...answered ? [worth(subject, state.answer_welfare, state.answer_basis)] : [],
    worth('safe setting', state.safe_welfare, state.safe_basis)];
  $('worth').hidden = state.answer_welfare === null && state.safe_welfare === null;
  if (changed('worth', figures)) {
    $('worth').replaceChildren(...figures.map(([name, value, basis]) => {
      const small = make('dd', basis);
      small.className = 'basis';
      return make('div', make('dt', `Welfare of the ${name}`), make('dd', value), small);
    }));
  }
  banner('comparison', state.welfare_note ?? '');
  $('comparison').classList.toggle('warning', state.doubtful);
}

function showChanges() {
  const changes = state.track?.changes ?? [];
  $('changes').hidden = changes.length === 0;
  if (!changed('changes', changes)) return;
  const named = (action, name) => make('bdi', name ?? (action === null ? 'safe' : `action ${action}`));
  $('change-rows').replaceChildren(...[...changes].reverse().map(change => {
    const more = change.moves.length - MOST_NAMED;
    const moves = make('td',
      ...change.moves.slice(0, MOST_NAMED).map(
        move => make('span', make('strong', move.node), ' ', named(move.from, move.from_name), ' → ', named(move.to, move.to_name), ' ')),
      more > 0 ? `and ${count(more)} more` : '');
    const worth = change.expected_gain;
    const gain = make('td', worth === null ? NONE : `${worth > 0 ? '+' : ''}${figure(worth, 3)}`);
    moves.className = 'text';
    gain.className = 'number';
    return make('tr', make('td', clock(change.time, {month: 'short', day: 'numeric'})), moves, gain);
  }));
}

function ticks(low, high, most, leastStep) {
  const flat = high - low <= Math.abs(high) * 1e-5 + 1e-200;
  const rough = Math.max(leastStep, (flat ? Math.max(Math.abs(high), 1) : high - low) / most);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find(factor => rough <= factor * unit) ?? 10);
  const first = Math.floor(low / step);
  const steps = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({length: steps + 1}, (_, index) => (first + index) * step);
}

// A trial that does not end has spans of seconds, which are shown as the time before the latest.
function welfareAxis() {
  const spans = state.welfare_spans;
  if (!state.endless || spans.length === 0) return [spans, 'round'];
  const last = spans.at(-1)[0];
  const [unit, size] = [['hours', 3600], ['minutes', 60]].find(([, size]) => last - spans[0][0] > 3 * size) ?? ['seconds', 1];
  return [spans.map(([second, ...values]) => [(second - last) / size, ...values]), `${unit} before the last reading`];
}

function welfareCaption() {
  if (state.ending !== null) return '';
  const share = state.welfare_nodes < state.nodes.length ? `, of ${state.welfare_nodes} of ${state.nodes.length} nodes` : '';
  return state.welfare === null ? '' : `${figure(state.welfare)} ${state.endless ? 'at the last reading' : 'in the last round'}${share}`;
}

function showWelfare() {
  const [spans, axis] = welfareAxis();
  $('welfare').hidden = spans.length === 0;
  const plot = $('plot');
  const {width, height} = plot.getBoundingClientRect();
  if (spans.length === 0) return;
  write($('welfare-now'), welfareCaption());
  write($('welfare-title'), state.endless ? 'Welfare, probes included' : 'Welfare of the settings tried');
  write($('plot-note'), state.endless
    ? 'The line includes calibration and probes, in which the fleet leaves its agreed setting.'
    : 'Each round tries a setting, good or bad. Their mean is the cost of exploring, not the welfare of the answer.');
  // A tracking fleet's figures are of one moment, and would mislead as lines across its day.
  const levels = Object.entries({answer: state.answer_welfare, safe: state.safe_welfare})
    .filter(([, value]) => value !== null && !state.endless);
  for (const name of ['answer', 'safe']) $(`${name}-key`).hidden = !levels.some(([key]) => key === name);
  if (!changed('plot', [width, spans, levels])) return;
  const heights = [...spans.flatMap(span => [span[1], span[3]]), ...levels.map(([, value]) => value)];
  const ys = ticks(Math.min(...heights), Math.max(...heights), 5, 0);
  const widest = Math.max(...ys.map(tick => figure(tick, 6).length));
  const [left, right, top, bottom] = [Math.max(32, 12 + 8 * widest), width - 24, 8, height - 36];
  const [first, last] = [spans[0][0], spans.at(-1)[0]];
  const [from, to] = state.endless ? [Math.min(first, -1), 0] : [first, Math.max(first + 1, last)];
  const x = round => (left + (round - from) / (to - from) * (right - left)).toFixed(1);
  const y = value => (bottom + (value - ys[0]) / (ys.at(-1) - ys[0]) * (top - bottom)).toFixed(1);
  const points = column => spans.map(span => `${x(span[0])} ${y(span[column])}`);
  const draw = (tag, attributes, text = '') => {
    const element = document.createElementNS(plot.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.textContent = text;
    plot.append(element);
  };
  plot.replaceChildren();
  for (const tick of ys) {
    draw('path', {class: 'grid', d: `M${left} ${y(tick)}H${right}`});
    draw('text', {x: left - 6, y: y(tick), dy: 4, 'text-anchor': 'end'}, figure(tick, 6));
  }
  for (const tick of ticks(from, to, width / 90, 1).filter(round => round >= from && round <= to)) {
    draw('text', {x: x(tick), y: bottom + 16, 'text-anchor': 'middle'}, count(Math.abs(tick)));
  }
  draw('text', {x: (left + right) / 2, y: height - 3, 'text-anchor': 'middle'}, axis);
  draw('path', {class: 'band', d: `M${[...points(3), ...points(1).reverse()].join('L')}Z`});
  draw('path', {class: 'line first', d: `M${points(2).join('L')}h0`});
  for (const [name, value] of levels) draw('path', {class: `level ${name}`, d: `M${left} ${y(value)}H${right}`});
}

function showNodes() {
  const nodes = state.nodes;
  if (changed('ids', nodes.map(node => node.id))) {
    rows.clear();
    nodes.forEach(node => rows.set(node.id, $('row').content.firstElementChild.cloneNode(true)));
    $('nodes').replaceChildren(...rows.values());
  }
  write($('present'), `${nodes.filter(node => node.present && !tracking()?.away.includes(node.id)).length} of ${nodes.length} present`);
  const filtering = nodes.length >= FILTER_FROM_NODES;
  $('filters').hidden = !filtering;
  $('table').classList.toggle('telemetry', nodes.some(node => node.telemetry));
  const late = new Set(state.holding_up);
  const wanted = $('find').value.trim().toLowerCase();
  const lists = troubles().map(([words, ids]) => [words, new Set(ids)]);
  for (const node of nodes) {
    const row = rows.get(node.id);
    const amiss = lists.filter(([, ids]) => ids.has(node.id)).map(([words]) => words);
    const troubled = late.has(node.id) || !node.present || node.problem !== null || amiss.length > 0;
    row.hidden = filtering && (!node.id.includes(wanted) || ($('troubled').checked && !troubled));
    row.classList.toggle('troubled', troubled);
    if (!row.hidden) showNode(row, node, late.has(node.id), amiss);
  }
}

function showNode(row, node, late, amiss) {
  const part = name => row.querySelector(`.${name}`);
  const [presence, tone] = !node.present || amiss.includes(TROUBLES.away) ? ['away', 'bad'] : late ? ['late', 'warn'] : ['present', 'good'];
  write(part('id'), node.id);
  write(part('problem'), [...amiss.filter(words => words !== TROUBLES.away), node.problem].filter(Boolean).join('; '));
  write(part('pill'), presence);
  part('pill').className = `pill ${tone}`;
  write(part('latency'), node.latency_ms === null ? NONE : `${figure(node.latency_ms, 3)} ms`);
  write(part('reading'), node.telemetry ? figure(node.telemetry.reading) : NONE);
  write(part('action'), (tracking() ? null : node.name) ?? node.telemetry?.name ?? NONE);
  const bits = [...node.bits];
  const marks = (value, shape) =>
    bits.map((bit, index) => bit === value ? `M${4 * (BITS - bits.length + index)} 16${shape}` : '').join('');
  part('ones').setAttribute('d', marks('1', 'v-16h3v16z'));
  part('zeros').setAttribute('d', marks('0', 'v-3h3v3z'));
  part('bits').setAttribute('aria-label', `${bits.filter(bit => bit === '1').length} of the last ${bits.length} were 1`);
}

function showLog() {
  const dropped = state.dropped_messages + state.dropped_telemetry;
  $('log').hidden = state.notes.length === 0 && dropped === 0;
  write($('dropped'), dropped ? `Malformed or foreign messages dropped: ${count(dropped)}` : '');
  if (changed('notes', state.notes)) {
    $('notes').replaceChildren(...state.notes.map(note => {
      const line = make('li', make('time', clock(note.time)), make('span', note.text));
      line.classList.toggle('warning', note.warning);
      return line;
    }));
  }
}

for (const button of $('orders').children) {
  button.addEventListener('click', () => {
    if (button.getAttribute('aria-disabled') === 'true') return;
    if (button.dataset.order !== 'abort') return order(button.dataset.order);
    write($('consequence'), state.ending === null
      ? 'It ends without an answer and cannot be resumed. The nodes take their safe actions.'
      : 'The gateway stops waiting for the nodes that have not confirmed the end.');
    $('confirm').showModal();
  });
}
$('keep').addEventListener('click', () => $('confirm').close());
$('really').addEventListener('click', () => {
  $('confirm').close();
  order('abort');
});
$('login').addEventListener('submit', event => {
  event.preventDefault();
  token = stored($('token').value.trim());
  $('token').value = '';
});
$('filters').addEventListener('input', showNodes);
addEventListener('resize', () => state && showWelfare());
poll();
