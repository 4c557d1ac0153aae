export const SPELLINGS: [given: string, canonical: string][] = [
  ['HTTPS://EHR.Example:443/Patient/A', 'https://ehr.example/Patient/A'],
  ['http://h:80', 'http://h/'],
  ['http://h:443?q', 'http://h:443/?q'],
  ['http://h:8080/', 'http://h:8080/'],
  ['http://User@H/', 'http://User@h/'],
  ['http://[::ABCD]:80/', 'http://[::abcd]/'],
  ['http://%45hr.example/', 'http://ehr.example/'],
  ['http://É.example/', 'http://%C3%89.example/'],
  ['URN:Example:A', 'urn:Example:A'],
  ['/%7euser/%41%2f', '/~user/A%2F'],
  ['/a b/é/😀', '/a%20b/%C3%A9/%F0%9F%98%80'],
  // Unicode folds these two to s and k.
  ['/\u017f\u212a', '/%C5%BF%E2%84%AA'],
  ['100%', '100%25'],
  ['\ud800', '%EF%BF%BD'],
  ['/a/../b/', '/a/../b/'],
  ['', ''],
]

export const NOT_CANONICAL = [
  ['a number in more bytes than it needs', '1801'],
  ['a whole number as a float', 'fb3ff0000000000000'],
  ['a short float', 'f93c00'],
  ['`undefined` for null', 'f7'],
  ['an array of no stated length', '9f01ff'],
  ['a tag', 'd82a4100'],
  ['keys out of order', 'a2616201616102'],
  ['text that is not UTF-8', '61ff'],
  ['a number past 2^53', '1b0020000000000000'],
  ['a repeated key', 'a2616101616102'],
  ['a key that is not text', 'a10101'],
  ['bytes after the value', '0101'],
]
