const LAST_PACKET_ID = 65_535;
const IDS_TO_TRUST = 500;

/**
 * Finds messages that a broker has dropped, of which MQTT itself says nothing. Mosquitto numbers a message before it
 * finds the queue full, so a drop leaves a gap in the packet ids. Other brokers choose ids as they like, so gaps count
 * only after a long run without one, and never again once the ids have started over early.
 */
export class DropCounter {
  private previous?: number;
  private run = 0;
  private trusted = true;

  /** How many messages are missing before this one. */
  missingBefore(packetId: number): number {
    const previous = this.previous ?? packetId - 1;
    this.previous = packetId;
    const missing = (packetId - previous - 1 + LAST_PACKET_ID) % LAST_PACKET_ID;
    if (missing === 0) this.run++;
    else if (this.run < IDS_TO_TRUST) this.run = 0;
    else if (packetId === 1 || packetId === previous) this.trusted = false;
    else if (this.trusted) return missing;
    return 0;
  }
}
