// Unpacks packed.bin, which crates/xtask/src/site/pack.rs writes: decodes its blocks, then joins
// their streams. The blocks are Igor Pavlov's LZMA, raw and with no position bits (lp = pb = 0).

/** @typedef {{ start: number[], stream: number, isRun: boolean }} Shape Stream 0 means no operand. */
/** @typedef {{ files: { path: string, type: string, length: number }[], shapes: Shape[] }} Index */

/** A block opens with its plain and packed lengths, in four bytes each. */
const BLOCK_HEADER = 8;
/** LZMA's lc: how many bits of a byte help to predict the next. */
const CONTEXT_BITS = 2;

// Where each model starts in the one table of probabilities.
const STATES = 12;
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES;
const IS_NOT_LATEST = IS_REPEAT + STATES;
const IS_LONG = IS_NOT_LATEST + STATES;
const IS_NOT_SECOND = IS_LONG + STATES;
const IS_NOT_THIRD = IS_NOT_SECOND + STATES;
const LENGTH_MODEL = 2 + 8 + 8 + 256;
const MATCH_LENGTH = IS_NOT_THIRD + STATES;
const REPEAT_LENGTH = MATCH_LENGTH + LENGTH_MODEL;
const DISTANCE_SLOT = REPEAT_LENGTH + LENGTH_MODEL;
const NEAR_DISTANCE = DISTANCE_SLOT + 4 * 64;
const FAR_DISTANCE = NEAR_DISTANCE + 128;
const LITERAL = FAR_DISTANCE + 16;
const LITERAL_MODEL = 0x300;

/** States below this one follow a literal. */
const AFTER_MATCH = 7;

/** The range decoder. Its two registers are unsigned, but held as signed 32-bit integers for speed. */
class Decoder {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    this.position = 5;
    this.range = -1;
    this.code = (input[1] << 24) | (input[2] << 16) | (input[3] << 8) | input[4];
    /** Each is the chance of a zero, out of 2048. */
    this.chances = new Uint16Array(LITERAL + (LITERAL_MODEL << CONTEXT_BITS)).fill(1024);
  }

  refill() {
    if (this.range >>> 24) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.position++];
  }

  /** @param {number} model */
  bit(model) {
    const chance = this.chances[model];
    const bound = Math.imul(this.range >>> 11, chance);
    const isZero = this.code >>> 0 < bound >>> 0;
    if (isZero) {
      this.range = bound;
      this.chances[model] = chance + ((2048 - chance) >> 5);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      this.chances[model] = chance - (chance >> 5);
    }
    this.refill();
    return isZero ? 0 : 1;
  }

  /** @param {number} count Of bits that are as likely one as zero. */
  evenBits(count) {
    let value = 0;
    for (let place = 0; place < count; place += 1) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      this.code = (this.code - bit * this.range) | 0;
      value = (value << 1) | bit;
      this.refill();
    }
    return value;
  }

  /**
   * @param {number} model
   * @param {number} count
   */
  highBitsFirst(model, count) {
    let node = 1;
    while (node < 1 << count) node = (node << 1) | this.bit(model + node);
    return node - (1 << count);
  }

  /**
   * @param {number} model
   * @param {number} count
   */
  lowBitsFirst(model, count) {
    const reversed = this.highBitsFirst(model, count);
    let value = 0;
    for (let place = 0; place < count; place += 1) value = (value << 1) | ((reversed >> place) & 1);
    return value;
  }

  /**
   * @param {number} model
   * @param {number} expected The byte that would have continued the last match.
   */
  literalAfterMatch(model, expected) {
    let node = 1;
    let agrees = true;
    for (let place = 7; place >= 0; place -= 1) {
      const expectedBit = (expected >> place) & 1;
      const bit = this.bit(model + node + (agrees ? (1 + expectedBit) << 8 : 0));
      if (bit !== expectedBit) agrees = false;
      node = (node << 1) | bit;
    }
    return node & 0xff;
  }

  /** @param {number} model */
  length(model) {
    if (!this.bit(model)) return 2 + this.highBitsFirst(model + 2, 3);
    if (!this.bit(model + 1)) return 10 + this.highBitsFirst(model + 10, 3);
    return 18 + this.highBitsFirst(model + 18, 8);
  }

  /** @param {number} length Of the match. */
  distance(length) {
    const slot = this.highBitsFirst(DISTANCE_SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return 1 + slot;
    const count = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << count;
    if (slot < 14) return 1 + base + this.lowBitsFirst(NEAR_DISTANCE + base - slot, count);
    return 1 + base + (this.evenBits(count - 4) << 4) + this.lowBitsFirst(FAR_DISTANCE, 4);
  }
}

/**
 * @param {Uint8Array} input
 * @param {number} plainLength
 */
function decode(input, plainLength) {
  const decoder = new Decoder(input);
  const output = new Uint8Array(plainLength);
  /** Of the last four matches, the latest first. */
  const distances = [1, 1, 1, 1];
  let state = 0;
  let end = 0;
  while (end < plainLength) {
    const followsLiteral = state < AFTER_MATCH;
    if (!decoder.bit(IS_MATCH + state)) {
      const model = LITERAL + LITERAL_MODEL * (end && output[end - 1] >> (8 - CONTEXT_BITS));
      output[end] = followsLiteral
        ? decoder.highBitsFirst(model, 8)
        : decoder.literalAfterMatch(model, output[end - distances[0]]);
      end += 1;
      state = state < 10 ? Math.max(state - 3, 0) : state - 6;
      continue;
    }

    let length = 1;
    let rank = 0;
    if (!decoder.bit(IS_REPEAT + state)) {
      length = decoder.length(MATCH_LENGTH);
      rank = 3;
      distances[rank] = decoder.distance(length);
      state = followsLiteral ? 7 : 10;
    } else {
      if (decoder.bit(IS_NOT_LATEST + state)) {
        rank = decoder.bit(IS_NOT_SECOND + state) ? 2 + decoder.bit(IS_NOT_THIRD + state) : 1;
      }
      if (rank > 0 || decoder.bit(IS_LONG + state)) length = decoder.length(REPEAT_LENGTH);
      if (followsLiteral) state = length > 1 ? 8 : 9;
      else state = 11;
    }
    const distance = distances[rank];
    for (; rank > 0; rank -= 1) distances[rank] = distances[rank - 1];
    distances[0] = distance;
    for (const stop = end + length; end < stop; end += 1) output[end] = output[end - distance];
  }
  return output;
}

/**
 * @param {Shape[]} shapes
 * @param {Uint8Array[]} streams The first numbers the shape of each piece. The rest hold operands.
 * @param {Uint8Array} output
 */
function join(shapes, streams, output) {
  const positions = new Int32Array(streams.length);
  let end = 0;
  for (let piece = 0; piece < streams[0].length; piece += 1) {
    const { start, stream, isRun } = shapes[streams[0][piece]];
    for (let index = 0; index < start.length; index += 1) output[end++] = start[index];
    if (stream === 0) continue;

    // An operand is a number in LEB128, or else a run of as many bytes as that number.
    const source = streams[stream];
    let from = positions[stream];
    let to = from + 1;
    while (source[to - 1] >= 0x80) to += 1;
    if (isRun) {
      let length = 0;
      for (let index = to - 1; index >= from; index -= 1) length = (length << 7) | (source[index] & 0x7f);
      from = to;
      to += length;
    }
    while (from < to) output[end++] = source[from++];
    positions[stream] = to;
  }
}

/**
 * Gives the files of a pack by their paths. It notices no damage: check the pack's digest first.
 * @param {ArrayBuffer} pack
 * @returns {Map<string, Blob>}
 */
export function unpack(pack) {
  const blocks = [];
  for (let position = 0; position < pack.byteLength; ) {
    const header = new DataView(pack, position, BLOCK_HEADER);
    const packed = new Uint8Array(pack, position + BLOCK_HEADER, header.getUint32(4, true));
    blocks.push(decode(packed, header.getUint32(0, true)));
    position += BLOCK_HEADER + packed.length;
  }
  /** @type {Index} */
  const { files, shapes } = JSON.parse(new TextDecoder().decode(blocks[0]));
  const joined = new Uint8Array(files.reduce((sum, { length }) => sum + length, 0));
  join(shapes, blocks.slice(1), joined);

  const unpacked = new Map();
  let start = 0;
  for (const { path, type, length } of files) {
    unpacked.set(path, new Blob([joined.subarray(start, start + length)], { type }));
    start += length;
  }
  return unpacked;
}
