import compression from 'compression'

const compress = compression({ threshold: 0 })

/** Compresses if the request asks for it at this place: `before` or `after` the tracker. */
export const compressAt = (place) => (request, response, next) =>
  request.headers['x-compress'] === place ? compress(request, response, next) : next()
