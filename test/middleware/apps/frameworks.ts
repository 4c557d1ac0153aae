import express5 from 'express'
import express4 from 'express4'
import { expressApp } from './express.ts'
import { fastifyApp } from './fastify.ts'
import { fetchApp } from './fetch.ts'
import { honoApp } from './hono.ts'
import { httpApp } from './http.ts'

export const FRAMEWORKS = {
  'Express 5': { create: expressApp(express5), ignoresCase: true, hasMiddleware: true },
  'Express 4': { create: expressApp(express4), ignoresCase: true, hasMiddleware: true },
  Fastify: { create: fastifyApp, ignoresCase: true, hasMiddleware: true },
  'node:http': { create: httpApp, hasMiddleware: true },
  fetch: { create: fetchApp },
  // Last, since its server replaces the global Response.
  Hono: { create: honoApp, hasMiddleware: true },
}
