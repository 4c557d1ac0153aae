import type { Command } from 'commander'
import { addAgentAdd, addAgentInit, addAgentShow } from './agent-keys.ts'
import { addAgentAuthorise, addAgentDismiss, addAgentList } from './agents.ts'
import { addAgree, addAsk } from './ask.ts'
import { addCheck } from './check.ts'
import { addDeleted, addDuties, addReceived } from './duties.ts'
import { addGrant, addRefuse } from './grant.ts'
import { addGuardianEnd, addGuardianList } from './guardians.ts'
import { addConsentImport } from './import.ts'
import { addGuardianInvite } from './invite.ts'
import { addList } from './list.ts'
import { addConsentVerify, addProof } from './proof.ts'
import { addReceipt } from './receipt.ts'
import { addForget, addRevoke } from './revoke.ts'

type Add = (group: Command) => void

function groupOf(name: string, description: string, commands: Add[]): Add {
  return (consent) => {
    const group = consent.command(name).description(description)
    for (const add of commands) add(group)
  }
}

export const CONSENT_COMMANDS: Add[] = [
  addGrant,
  addCheck,
  addRevoke,
  addList,
  addRefuse,
  addForget,
  addAsk,
  addAgree,
  addReceived,
  addDuties,
  addDeleted,
  addProof,
  addConsentVerify,
  addReceipt,
  addConsentImport,
  groupOf('agent', 'let people act for an organization, with keys of their own', [
    addAgentInit,
    addAgentAuthorise,
    addAgentAdd,
    addAgentShow,
    addAgentList,
    addAgentDismiss,
  ]),
  groupOf('guardian', 'let someone consent and audit for a subject', [
    addGuardianInvite,
    addGuardianList,
    addGuardianEnd,
  ]),
]
