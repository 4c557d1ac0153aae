import qrcode from 'qrcode-generator'
import { svg } from '../dom.ts'

/** What the largest QR code holds, at the lowest level of error correction. */
const MAX_BYTES = 2953
const QUIET_MODULES = 4

/** For a URL, which is ASCII. Undefined if it does not fit. */
export function qrCode(url: string, label: string): SVGElement | undefined {
  if (url.length > MAX_BYTES) return undefined
  const code = qrcode(0, 'L')
  code.addData(url)
  code.make()
  const places = [...Array(code.getModuleCount()).keys()]
  const squares = places.flatMap((y) => places.map((x) => (code.isDark(y, x) ? `M${x} ${y}h1v1h-1z` : '')))
  const side = places.length + 2 * QUIET_MODULES
  const viewBox = `${-QUIET_MODULES} ${-QUIET_MODULES} ${side} ${side}`
  return svg('svg', { class: 'qr', role: 'img', 'aria-label': label, viewBox }, svg('path', { d: squares.join('') }))
}
