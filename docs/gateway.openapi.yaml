openapi: 3.1.0
info:
  title: PTN gateway
  version: "1"
  description: >-
    What every node serves, to any origin and without authentication. Trust nothing in a reply but the signatures
    inside it. protocol.md gives the signed bytes, the checks and the limits. Here `format: bytes` is a CBOR byte
    string. Replies may gain fields.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
paths:
  /v1/view:
    post:
      operationId: tradeViews
      summary: Merge a view document into the gateway's, and get the result. With no body, only get it.
      requestBody:
        content:
          application/vnd.ipld.dag-cbor: { schema: { $ref: "#/components/schemas/ViewDocument" } }
      responses:
        "200":
          description: The gateway's view document.
          content:
            application/vnd.ipld.dag-cbor: { schema: { $ref: "#/components/schemas/ViewDocument" } }
        default: { $ref: "#/components/responses/Refusal" }
    options: &preflight
      summary: The CORS preflight.
      responses:
        "204": { description: Any page may post. }
  /v1/write:
    post:
      operationId: write
      summary: Hand a member's signed batch to its replicas. Repeating it changes nothing.
      requestBody:
        required: true
        content:
          application/vnd.ipld.dag-cbor:
            schema:
              type: object
              required: [network, batch, entries]
              properties:
                network: { $ref: "#/components/schemas/Cid" }
                batch: { format: bytes }
                entries:
                  description: The whole batch in order, each entry as its header and its body.
                  type: array
                  minItems: 1
                  maxItems: 1024
                  items: { type: array, minItems: 2, maxItems: 2, items: { format: bytes } }
                waitForAll: { type: boolean }
      responses:
        "200":
          description: What the replicas said. Only the receipts promise anything.
          content:
            application/vnd.ipld.dag-cbor:
              schema:
                type: object
                required: [view, receipts, refusals]
                properties:
                  view: { $ref: "#/components/schemas/ViewId" }
                  receipts: { $ref: "#/components/schemas/ByteStrings" }
                  refusals: { $ref: "#/components/schemas/NodeRefusals" }
        default: { $ref: "#/components/responses/Refusal" }
    options: *preflight
  /v1/read:
    post:
      operationId: read
      summary: Ask replicas for a page of the log that a token names.
      requestBody:
        required: true
        content:
          application/vnd.ipld.dag-cbor:
            schema:
              type: object
              required: [network, token, nonce, limit, deadlineMs, cursors]
              properties:
                network: { $ref: "#/components/schemas/Cid" }
                token: { format: bytes, description: 32 bytes. }
                nonce: { format: bytes, description: 32 bytes. }
                limit: { type: integer, minimum: 1, maximum: 1024 }
                deadlineMs: { type: integer, minimum: 1, maximum: 30000 }
                cursors:
                  description: Each replica, and the position after which its page starts. Null asks for its last page.
                  type: array
                  minItems: 1
                  maxItems: 9
                  items:
                    type: array
                    minItems: 2
                    items: false
                    prefixItems: [{ $ref: "#/components/schemas/NodeId" }, { type: [integer, "null"], minimum: 0 }]
      responses:
        "200":
          description: The signed answers, and each proven entry that they name.
          content:
            application/vnd.ipld.dag-cbor:
              schema:
                type: object
                required: [view, answers, entries, refusals]
                properties:
                  view: { $ref: "#/components/schemas/ViewId" }
                  answers: { $ref: "#/components/schemas/ByteStrings" }
                  entries: { $ref: "#/components/schemas/ByteStrings" }
                  refusals: { $ref: "#/components/schemas/NodeRefusals" }
        default: { $ref: "#/components/responses/Refusal" }
    options: *preflight
  /v1/loss:
    post:
      operationId: reportLoss
      summary: Show that a node has lost, across epochs, an entry that it signed for.
      requestBody:
        required: true
        content:
          application/vnd.ipld.dag-cbor:
            schema:
              type: object
              required: [format, type, answer, salt, pledge]
              properties:
                format: { const: 1 }
                type: { const: omission }
                answer: { format: bytes }
                salt: { format: bytes }
                pledge:
                  type: object
                  required: [receipt, batch, header, index, proof]
                  properties:
                    receipt: { format: bytes }
                    batch: { format: bytes }
                    header: { format: bytes }
                    index: { type: integer }
                    proof: { format: bytes }
      responses:
        "200":
          description: The loss is counted.
          content:
            application/vnd.ipld.dag-cbor: { schema: { type: "null" } }
        default: { $ref: "#/components/responses/Refusal" }
    options: *preflight
  /v1/status:
    get:
      operationId: status
      summary: What `ptn node status` prints. It is not signed.
      responses:
        "200":
          description: The node's own account of itself and its peers.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Status" } }
        default: { $ref: "#/components/responses/Refusal" }
  /healthz:
    get:
      summary: Whether the process answers.
      responses:
        "200": { description: It does., content: { text/plain: {} } }
  /readyz:
    get:
      summary: Whether the node is active, caught up and able to write.
      responses:
        "200": { description: It is., content: { text/plain: {} } }
        "503": { description: Why it is not., content: { text/plain: {} } }
        default: { $ref: "#/components/responses/Refusal" }
  /metrics:
    get:
      summary: Metrics for Prometheus.
      responses:
        "200": { description: The text format., content: { text/plain: {} } }
        default: { $ref: "#/components/responses/Refusal" }
  /:
    get:
      summary: The status page.
      responses:
        "200": { description: The page., content: { text/html: {} } }
        default: { $ref: "#/components/responses/Refusal" }
  /audit:
    get:
      summary: The page that opens a wallet. The addresses below it are its scripts, and may change.
      responses:
        "200": { description: The page., content: { text/html: {} } }
        default: { $ref: "#/components/responses/Refusal" }
components:
  responses:
    Refusal:
      description: The request failed whole. protocol.md gives the status of each code.
      headers:
        Retry-After: { schema: { type: integer }, description: With status 429. }
      content:
        application/json:
          schema:
            type: object
            required: [code, message]
            properties:
              code: { type: string }
              message: { type: string }
              retryAfterMs: { type: integer }
  schemas:
    Cid: { type: string, pattern: "^b[a-z2-7]{58}$" }
    NodeId: { type: string, pattern: "^12D3KooW" }
    ViewId: { type: string, pattern: "^[0-9a-f]{64}$" }
    TimeOrNull: { type: [string, "null"], pattern: "^[0-9-]{10}T[0-9:.]{12}Z$" }
    ByteStrings: { type: array, items: { format: bytes } }
    NodeIds: { type: array, items: { $ref: "#/components/schemas/NodeId" } }
    NodeRefusals:
      type: array
      items:
        type: object
        required: [node, code, message]
        properties:
          node: { $ref: "#/components/schemas/NodeId" }
          code: { type: string }
          message: { type: string }
          retryAfterMs: { type: integer }
    ViewDocument:
      type: object
      required: [format, charters, evidence]
      properties:
        format: { const: 1 }
        charters:
          description: Every signed version, from the first.
          type: array
          items:
            type: object
            required: [charter, signatures]
            properties:
              charter: { type: object }
              signatures: { type: array }
        evidence: { $ref: "#/components/schemas/ByteStrings" }
    Status:
      type: object
      required:
        [
          id,
          organization,
          state,
          network,
          networkName,
          charter,
          view,
          epoch,
          addresses,
          entries,
          toHandOver,
          catchingUp,
          catchingUpSince,
          waitingFor,
          acceptsWrites,
          losses,
          provenLosses,
          repaired,
          lastReconciliation,
          lagSeconds,
          peers,
          ejected,
          ejections,
        ]
      properties:
        id: { $ref: "#/components/schemas/NodeId" }
        organization: { type: string }
        state: { enum: [active, retiring, retired, ejected] }
        network: { $ref: "#/components/schemas/Cid" }
        networkName: { type: string }
        charter: { type: integer, description: The newest version that it knows. }
        view: { $ref: "#/components/schemas/ViewId" }
        epoch: { type: string }
        addresses: { type: array, items: { type: string } }
        entries: { type: integer }
        toHandOver: { type: integer, description: Entries that belong elsewhere now. }
        catchingUp: { type: boolean }
        catchingUpSince: { $ref: "#/components/schemas/TimeOrNull" }
        waitingFor: { $ref: "#/components/schemas/NodeIds" }
        acceptsWrites: { type: boolean }
        losses: { type: integer, description: Those that it found itself. }
        provenLosses: { type: integer, description: Those that writers have shown. }
        repaired: { type: integer, description: Entries fetched in reconciliation since the start. }
        lastReconciliation: { $ref: "#/components/schemas/TimeOrNull" }
        lagSeconds: { type: number }
        peers:
          type: array
          items:
            type: object
            required:
              [
                id,
                organization,
                reachable,
                lastSeen,
                entries,
                catchingUpSince,
                losses,
                provenLosses,
                lastReconciliation,
              ]
            properties:
              id: { $ref: "#/components/schemas/NodeId" }
              organization: { type: string }
              reachable: { type: boolean }
              lastSeen: { $ref: "#/components/schemas/TimeOrNull" }
              entries: { type: [integer, "null"] }
              catchingUpSince: { $ref: "#/components/schemas/TimeOrNull" }
              losses: { type: integer }
              provenLosses: { type: integer }
              lastReconciliation: { $ref: "#/components/schemas/TimeOrNull" }
        ejected: { $ref: "#/components/schemas/NodeIds" }
        ejections:
          type: array
          items:
            type: object
            required: [id, organization, reason]
            properties:
              id: { $ref: "#/components/schemas/NodeId" }
              organization: { type: string }
              reason: { enum: [forged, hidden, stewards] }
