import * as fc from 'fast-check'
import { DateTime } from 'luxon'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readTime } from '../../src/read/time.ts'

const ZURICH = { timeZone: 'Europe/Zurich' }

test('one instant is read from all its spellings', () => {
  const stated = [
    '2024-03-15T13:05:00Z',
    '2024-03-15t13:05z',
    ' 2024-03-15 14:05:00 +0100 ',
    '2024-03-15 14:05:00.000000+01',
    '2024-03-15T18:35:00,0+05:30',
    '2024-03-15T14:05:00+01:00[Europe/Zurich]',
    '2024-03-15 14:05:00 +0100 CET',
    '2024-03-15 14:05 Europe/Zurich',
    '2024/3/15 9:05 am EDT',
    '2024-03-15 15:05 UTC+2',
    '20240315080500-0500',
    '202403151305+0000',
    '20240315T130500Z',
    'Fri, 15 Mar 2024 13:05:00 GMT',
    'Fri Mar 15 14:05:00 CET 2024',
    'Fri Mar 15 2024 14:05:00 GMT+0100 (Central European Standard Time)',
    '15/Mar/2024:06:05:00 -0700',
    '1710507900',
    '1710507900.000',
    '1710507900000',
  ]
  const local = [
    '2024-03-15 14:05',
    '15.03.2024 14:05:00',
    '3/15/2024, 2:05:00\u202fPM',
    '3/15/24 2:05 p.m.',
    'Friday, March 15th, 2024 at 2:05pm',
    '15-MAR-24 02.05.00.000000 PM',
    '20240315140500',
  ]
  for (const text of stated) assert.is(readTime(text, {}), '2024-03-15T13:05:00.000Z', text)
  for (const text of [...stated, ...local]) assert.is(readTime(text, ZURICH), '2024-03-15T13:05:00.000Z', text)
})

test('the edges of a day, and what the options settle', () => {
  for (const [text, options, instant] of [
    ['2024-03-01 12:30 AM UTC', {}, '2024-03-01T00:30:00.000Z'],
    ['2024-03-01 12 PM UTC', {}, '2024-03-01T12:00:00.000Z'],
    ['2024-02-29T24:00:00Z', {}, '2024-03-01T00:00:00.000Z'],
    ['2016-12-31T23:59:60Z', {}, '2016-12-31T23:59:59.999Z'],
    ['2024-03-01T10:00:00.9999999Z', {}, '2024-03-01T10:00:00.999Z'],
    ['2024-03-01', { timeZone: '-05:00' }, '2024-03-01T05:00:00.000Z'],
    ['02/02/2024 10:00Z', {}, '2024-02-02T10:00:00.000Z'],
    ['01/02/03 10:00Z', { dateOrder: 'dmy' }, '2003-02-01T10:00:00.000Z'],
    ['01/02/03 10:00Z', { dateOrder: 'mdy' }, '2003-01-02T10:00:00.000Z'],
    ['99/02/03 10:00Z', { dateOrder: 'ymd' }, '1999-02-03T10:00:00.000Z'],
    ['2024-01-02 10:00Z', { dateOrder: 'dmy' }, '2024-01-02T10:00:00.000Z'],
    ['2024-10-27 02:30', { ...ZURICH, repeatedHour: 'earlier' }, '2024-10-27T00:30:00.000Z'],
    ['2024-10-27 02:30', { ...ZURICH, repeatedHour: 'later' }, '2024-10-27T01:30:00.000Z'],
    ['2024-11-03 01:30 CST', { timeZone: 'America/Chicago' }, '2024-11-03T07:30:00.000Z'],
    ['2024-11-03 01:30 CST', { timeZone: 'Asia/Shanghai' }, '2024-11-02T17:30:00.000Z'],
  ])
    assert.is(readTime(text, options), instant, text)
})

test('nothing is guessed, and the refusal says what to set', () => {
  for (const [text, options, refusal] of [
    ['2024-03-01 10:00', {}, /no zone.*--time-zone/],
    ['2024-03-01 10:00 IST', {}, /More than one zone.*--time-zone/],
    ['2024-07-01 10:00 CST', ZURICH, /--time-zone was not on CST/],
    ['2024-03-01 10:00 XYZ', ZURICH, /zone is unknown/],
    ['2024-03-01 10:00+25:00', ZURICH, /zone is unknown/],
    ['2024-03-01 10:00', { timeZone: 'BST' }, /--time-zone takes/],
    ['01/02/2024 10:00Z', {}, /--date-order/],
    ['15/03/24 10:00Z', {}, /--date-order/],
    ['15/03/2024 10:00Z', { dateOrder: 'mdy' }, /does not exist as mdy/],
    ['2024-03-31 02:30', ZURICH, /clocks went forward/],
    ['2024-10-27 02:30', ZURICH, /--repeated-hour/],
    ['2023-02-29T10:00Z', {}, /date does not exist/],
    ['2024-03-01T24:01Z', {}, /time of day/],
    ['2024-03-01 13:00 AM UTC', {}, /time of day/],
    ['1969-12-31T23:59:59Z', {}, /1970/],
    ['0099-01-01T00:00:00Z', {}, /1970/],
    ['9999-12-31T23:00:00-05:00', {}, /9999/],
    ['Mar 1 09:15:30', ZURICH, /not in a known form/],
    ['2024030109', ZURICH, /not in a known form/],
    ['Jane Doe', ZURICH, /^The time is not in a known form\. Write it like [\d:TZ-]+\.$/],
  ])
    assert.throws(
      () => readTime(text, options),
      (error) => error.code === 'invalid-input' && refusal.test(error.message),
      text,
    )
})

test('remembered offsets agree with the zone database, in the days when clocks change', () => {
  const changes = fc.constantFrom(
    ['America/New_York', '2024-03-10'],
    ['America/Sao_Paulo', '2018-02-18'],
    ['Australia/Lord_Howe', '2024-04-06'],
    ['Pacific/Auckland', '2024-04-06'],
    ['Pacific/Apia', '2011-12-30'],
  )
  fc.assert(
    fc.property(changes, fc.integer({ min: -96, max: 144 }), ([timeZone, day], halfHours) => {
      const instant = new Date(Date.parse(day) + halfHours * 1_800_000)
      const text = DateTime.fromJSDate(instant, { zone: timeZone }).toFormat('yyyy-MM-dd HH:mm')
      const readings = ['earlier', 'later'].map((repeatedHour) => readTime(text, { timeZone, repeatedHour }))
      return readings.includes(instant.toISOString())
    }),
    { numRuns: 1000 },
  )
})

test.run()
