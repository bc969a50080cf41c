import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schemaWithComment } from '../../../__tests__/random/doc-comments.js';
import { forAll } from '../../../__tests__/random/seeded.js';
import { doc } from '../../../__tests__/support/schemas.js';
import { upgraded, upgradedFiles } from './support.js';

const STOP = "{ 'command': 'it' }\n";
const SET = "{ 'command': 'it', 'data': { 'rpm': 'int', 'top-rpm': 'int' } }\n";
const LOUD = "{ 'command': 'it', 'features': [ 'loud', 'slow' ] }\n";
/** 61 characters. */
const FULL = 'the fan turns for as long as the board has power, and it does';

const comment = (text) => doc('@it:', '', ...text.split('\n'));

/** A title, the definition, and the text of its comment before and after. */
for (const [title, definition, old, current] of [
  [
    'a long line gives words to the next, and the lines after that stay',
    STOP,
    `${FULL} not ever\nstop.\nShort\nlines.`,
    `${FULL} not\never stop.\nShort\nlines.`,
  ],
  [
    'sentences get two spaces, also where lines are joined',
    STOP,
    `A. B\n${FULL} not stop.\nIt hums.`,
    `A.  B\n${FULL} not\nstop.  It hums.`,
  ],
  ['no line comes to start with markup', STOP, `${FULL} not so - ever`, `${FULL} not\nso - ever`],
  [
    'each item of a list keeps its line',
    STOP,
    `Cases:\n- ${FULL} not stop\n- it stops`,
    `Cases:\n\n- ${FULL} not\n  stop\n- it stops`,
  ],
  [
    'so does each term with its meaning',
    STOP,
    `on  ${FULL} hum\noff  it stops`,
    `on  ${FULL}\nhum\noff  it stops`,
  ],
  [
    'so does each outcome',
    STOP,
    `Returns: nothing\n         If ${FULL} not, Busy\n         If it is gone, Lost`,
    `*Returns:* nothing\nIf ${FULL}\nnot, Busy\nIf it is gone, Lost`,
  ],
  [
    'a table that is too wide becomes literal',
    STOP,
    `Speeds:\n\n===  ===\nlow  ${FULL} hum\n===  ===\n\nMore.`,
    `Speeds:\n\n::\n\n  ===  ===\n  low  ${FULL} hum\n  ===  ===\n\nMore.`,
  ],
  [
    'so does announced code',
    STOP,
    `Type this::\n\n    echo a. B\n\nMore.`,
    'Type this:\n\n::\n\n    echo a. B\n\nMore.',
  ],
  [
    'verbatim text stays',
    STOP,
    `A. B\n\n::\n\n  ${FULL} not stop. Ever`,
    `A.  B\n\n::\n\n  ${FULL} not stop. Ever`,
  ],
  [
    'a note becomes a directive',
    STOP,
    'Note: it hums\nall day.\n\nNotes:\n1. one\n\n2. two',
    '.. note:: it hums\n   all day.\n\n.. note::\n\n   1. one\n\n   2. two',
  ],
  [
    'an example becomes directives, with its prose as titles',
    STOP,
    `Examples:\n\n1. Halt\n-> { "execute": "it",\n     "id": "${FULL}" }\n\n<- { "return": {} }\n\n2. Again\n\n-> { "execute": "it" }\n\nIt is quiet now.\nSince: 1.0`,
    `.. qmp-example::\n   :title: 1. Halt\n\n    -> { "execute": "it",\n         "id": "${FULL}" }\n\n    <- { "return": {} }\n\n` +
      '.. qmp-example::\n   :title: 2. Again\n\n    -> { "execute": "it" }\n\nIt is quiet now.\n\nSince: 1.0',
  ],
  [
    'an example of prose alone is annotated',
    STOP,
    'Example: just send it',
    '.. qmp-example::\n   :annotated:\n\n   just send it',
  ],
  [
    'a description that goes on at the edge is indented',
    SET,
    '@rpm: the speed\nof the fan\n\n@top-rpm:\n* the most',
    '@rpm: the speed\n    of the fan\n\n@top-rpm:\n    * the most',
  ],
  [
    'a sound description keeps its indentation',
    SET,
    '@rpm: the speed. Of\n      the fan\n@top-rpm: most',
    '@rpm: the speed.  Of\n      the fan\n@top-rpm: most',
  ],
  [
    'a late description moves up',
    SET,
    'Sets.\n\nSince: 1.0\n\n@rpm: now\n\nMind it.\n\n@top-rpm: most',
    'Sets.\n\n@rpm: now\n\n@top-rpm: most\n\nSince: 1.0\n\nMind it.',
  ],
  ['a misspelled label is set right', SET, '@rpm : now\n@top_rpm: most', '@rpm: now\n@top-rpm: most'],
  ['a column stands for a colon', SET, '@rpm     now\n@top-rpm most', '@rpm:    now\n@top-rpm: most'],
  [
    'what describes no member is kept as text',
    SET,
    '@rpm: now\n@bus: gone\n@top-rpm: most\n@rpm: again',
    '@rpm: now\n@top-rpm: most\n\n- @bus: gone\n\n- @rpm: again',
  ],
  [
    'features get their line, and a placeholder',
    LOUD,
    '@loud: it is\n\nSince: 1.0',
    'Features:\n\n@loud: it is\n\n@slow: Not described yet.\n\nSince: 1.0',
  ],
]) {
  test(title, () => assert.is(upgraded(comment(old) + definition), comment(current) + definition));
}

test('a comment that lacks a description is listed, and gets a closing section', () => {
  const { after, left, errors } = upgradedFiles({ 'a.json': comment('@rpm: now') + SET });
  const pragma = "{ 'pragma': {\n    'documentation-exceptions': [\n        'it' ] } }\n\n";
  assert.is(after['a.json'], pragma + comment('@rpm: now\n\nTODO: Describe the remaining members.') + SET);
  assert.equal(
    [left.map(({ at, message }) => [at.line, message]), errors],
    [[[12, 'it does not describe @top-rpm']], []],
  );
});

test('the frame of a comment is mended', () => {
  for (const old of ['###\n#@it\n#\n# Stops.\n', '##\n#\n# it: Stops.\n####\n', '## @IT: Stops.\n##\n'])
    assert.is(upgraded(old + STOP), comment('Stops.') + STOP, old);
  const required = "{ 'pragma': { 'doc-required': true } }\n";
  assert.is(upgraded(required + STOP), required + doc('@it:') + STOP);
  assert.is(upgraded(doc('Free text.') + STOP), doc('Free text.') + doc('@it:') + STOP);
});

test('a comment that names something else is not given to the definition', () => {
  assert.is(
    upgraded(doc('@other:', '', 'A. B') + STOP, ['doc-mismatch']),
    doc('@other:', '', 'A.  B') + STOP,
  );
});

test('old headings become rST', () => {
  assert.is(
    upgraded(doc('= Fans', '', '== Axial', 'A. B')),
    doc('****', 'Fans', '****', '', 'Axial', '=====', '', 'A.  B'),
  );
});

test("in today's dialect, only the comment with an error is touched", () => {
  const sound = `${comment('@rpm: now\n@top-rpm: most\nSee below:\n- this')}${SET}`;
  assert.is(upgraded(sound), sound);
  assert.is(upgraded(`${sound}##\n# A. B\n  # kept  \n##\n`), `${sound}##\n# A.  B\n  # kept  \n##\n`);
});

test('any comment becomes valid in one run, and keeps its words', () => {
  const LABELS = /^(?:Since|Returns|Errors|Features|Example|Note|TODO|code|block|qmp|example)$/;
  forAll(200, (dice) => {
    const text = schemaWithComment(dice);
    const result = upgraded(text);
    const lost = text.match(/[a-z]{3,}/gi).filter((word) => !LABELS.test(word) && !result.includes(word));
    assert.equal(lost, [], text);
  });
});

test.run();
