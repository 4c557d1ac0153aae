// The page that every gateway serves at /audit: a wallet's owner reads their logs with no provider involved.
import { language, texts } from '../language.ts'
import { column } from '../languages.ts'
import { PAGE_TABLE } from '../texts/page.ts'
import { openWallet } from './open-wallet.ts'
import { prepare, site } from './shell.ts'

await prepare()
openWallet({
  title: texts.title,
  intro: column(PAGE_TABLE.intro, language),
  tab: 'history',
  // The gateways in a recovery file may be long gone. This one has just answered.
  updated: (card) => ({ ...card, gateways: [site.address.replace(/\/$/, ''), ...card.gateways] }),
})
