// What the operating system counts. A figure that only Linux has is NaN elsewhere.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { sum } from './statistics.ts'

export interface Usage {
  cpuMs: number
  rssMb: number
  peakRssMb: number
  /** RSS less mapped files, such as LevelDB's tables, which the kernel can drop at any time. */
  anonMb: number
}

function fromProc(path: string, pattern: RegExp): number {
  return Number(existsSync(path) ? pattern.exec(readFileSync(path, 'utf8'))?.[1] : undefined)
}

export function ownUsage(): Usage {
  const { user, system } = process.cpuUsage()
  return {
    cpuMs: (user + system) / 1000,
    rssMb: process.memoryUsage.rss() / 1e6,
    peakRssMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
    anonMb: memoryOf(process.pid).anonMb,
  }
}

export function memoryOf(pid: number): Pick<Usage, 'rssMb' | 'anonMb'> {
  const megabytes = (pattern: RegExp): number => (fromProc(`/proc/${pid}/status`, pattern) * 1024) / 1e6
  return { rssMb: megabytes(/VmRSS:\s*(\d+)/), anonMb: megabytes(/RssAnon:\s*(\d+)/) }
}

export function machineCpuMs(): number {
  return sum(cpus().map(({ times }) => times.user + times.nice + times.sys + times.irq))
}

/** Every packet once, with its headers, whoever sent it. */
export function loopbackBytes(): number {
  return fromProc('/proc/net/dev', /\blo:\s*(\d+)/)
}

export function folderBytes(dir: string): number {
  // A compaction may remove a file between the listing and the look at it.
  return sum(readdirSync(dir).map((name) => statSync(join(dir, name), { throwIfNoEntry: false })?.size ?? 0))
}
