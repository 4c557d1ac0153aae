import { build } from 'esbuild'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { copying, replaced, rewriting } from '../scripts/rewrite.ts'

const bundled = (filter: RegExp | RegExp[], pattern: string) =>
  build({
    entryPoints: [`${import.meta.dirname}/../packages/ui/src/languages.ts`],
    write: false,
    logLevel: 'silent',
    plugins: [rewriting('french', filter, (source) => replaced(source, pattern, "'fr'"))],
  }).then(
    ({ outputFiles }) => outputFiles[0].text,
    (error) => `Failed: ${error.errors[0].text}`,
  )

test('a rewrite applies, and fails the build once its text or its file is gone', async () => {
  assert.match(await bundled(/languages\.ts$/, "'de'"), '["en", "fr"]')
  assert.match(await bundled(/languages\.ts$/, "'xx'"), "Failed: Nothing matches 'xx'")
  assert.match(await bundled(/renamed\.ts$/, "'de'"), 'Failed: french found no file')
  assert.match(await bundled([/languages\.ts$/, /renamed\.ts$/], "'de'"), /Failed: french found no file.*renamed/)
})

test('a library is copied, and the build fails once it is no longer imported', async () => {
  const inputsWith = (library: string) =>
    build({
      entryPoints: [`${import.meta.dirname}/../packages/core/src/codec.ts`],
      bundle: true,
      write: false,
      metafile: true,
      logLevel: 'silent',
      plugins: [copying([[/codec\.ts$/, library]])],
    }).then(
      ({ metafile }) => Object.keys(metafile.inputs).join(),
      (error) => `Failed: ${error.errors[0].text}`,
    )
  assert.match(await inputsWith('valibot'), /valibot[^,]*\?copy/)
  assert.match(await inputsWith('gone'), /Failed: .* imports gone any more/)
})

test.run()
