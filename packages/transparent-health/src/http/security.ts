import type { NextFunction, Request, RequestHandler, Response } from 'express'

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]']

export function securityHeaders(gateways: readonly string[]): RequestHandler {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    `connect-src 'self' ${gateways.map((gateway) => new URL(gateway).origin).join(' ')}`,
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ]
  const headers = {
    'content-security-policy': policy.join('; '),
    // A record shown again from a cache would be an access without an entry.
    'cache-control': 'no-store',
    // Gateways must not learn which page asked. With `no-referrer`, our own forms would lose their Origin.
    'referrer-policy': 'same-origin',
    'cross-origin-opener-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
  }
  return (_request, response, next) => {
    response.set(headers)
    next()
  }
}

/** Another site can point its own name at this machine, or post a form here from its pages. */
export function refuseOtherSites(request: Request, response: Response, next: NextFunction): void {
  const origin = request.get('origin')
  // A wallet on a node's page hands in what it has signed, and no session counts for that.
  const isSigned = request.path.endsWith('/audit/instruments')
  if (!LOOPBACK_NAMES.includes(request.hostname?.toLowerCase())) {
    response.status(421).type('text').send('This demo answers only as 127.0.0.1 or localhost.\n')
  } else if (!isSigned && origin !== undefined && origin !== `http://${request.get('host')}`) {
    response.status(403).type('text').send('This demo takes requests from its own pages only.\n')
  } else {
    next()
  }
}
