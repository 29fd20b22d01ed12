// Written by "npm run generate". Do not edit.
import type { BleError } from '../../drivers/core/errors.js';

/** Every string that the elements show or speak. Each section's English lives with its element, to load with it. */
export interface Messages {
  adapter: {
    adapter: string;
    loading: string;
    unsupported: string;
    power: string;
    discoverable: string;
    renameAdapter: string;
    name: string;
    save: string;
    devices: string;
    none: string;
    more: (count: string) => string;
    find: string;
    stopFinding: string;
    connected: string;
    paired: string;
    trusted: string;
    blocked: string;
    pair: string;
    rename: string;
    remove: string;
    confirmRemove: string;
    pairing: string;
    confirmPairing: string;
    confirmPasskey: string;
    displayPasskey: string;
    enterPasskey: string;
    passkey: string;
    badPasskey: string;
    confirm: string;
  };
  battery: {
    battery: string;
    low: string;
  };
  button?: {
    /** The words on one that the page gives none. */
    send?: string;
    releaseLost?: string;
  };
  chart: {
    chart: string;
    empty: string;
    download: string;
    time: string;
    value: string;
    probe: (number: string) => string;
    core?: string;
    ambient?: string;
    bpm: string;
    lux: string;
    temperature: string;
    humidity: string;
    pressure: string;
    battery: string;
    noReading: string;
    /** For screen readers, as are the next two. */
    period: (from: string, to: string) => string;
    range: (label: string, lowest: string, highest: string) => string;
    reading: (label: string, value: string) => string;
    noField: (field: string) => string;
    nothingObvious: string;
    rawBytes?: string;
    cannotWatch: string;
  };
  connect: {
    connect: string;
    disconnect: string;
    device: string;
    disconnected: string;
    choosing: string;
    connecting: string;
    connected: string;
    reconnecting: string;
    chooseAgain: string;
    notListed: string;
    showAll: string;
  };
  info: {
    title: string;
    manufacturer: string;
    model: string;
    serial: string;
    hardware: string;
    firmware: string;
    software: string;
    notConnected: string;
    reading: string;
    none: string;
  };
  device: {
    cannotKeepAwake?: string;
    unknownType: (type: string, known: string) => string;
    noSimulator: (type: string) => string;
    badOptions?: string;
    replayUnreachable?: (url: string) => string;
    replayRefused?: (url: string, status: string) => string;
    replayUnreadable?: (url: string) => string;
    loadFailed: string;
  };
  name: {
    name: string;
    unnamed: string;
    rename: string;
    save: string;
  };
  scanner: {
    title: string;
    choose: string;
    scan: string;
    stop: string;
    idle: string;
    looking: string;
    found: (count: string) => string;
    matching: (shown: string, count: string) => string;
    waiting: string;
    hint: string;
    filter: string;
    unnamed: string;
    signal: (dBm: string) => string;
    noBluetooth: string;
    noScanning: string;
    eddystoneUrl: string;
    eddystoneUid: string;
    eddystoneEid: string;
    telemetry: string;
    encrypted: string;
    volts: (volts: string) => string;
    uptime: (time: string) => string;
    iBeacon: string;
    majorMinor: (major: string, minor: string) => string;
    temperature?: string;
    humidity?: string;
    pressure?: string;
    battery?: string;
    voltage?: string;
    illuminance?: string;
    acceleration?: string;
    movements?: string;
    window?: string;
    door?: string;
    motion?: string;
    button?: string;
  };
  slider?: {
    /** The name of one that the page gives none. */
    name?: string;
  };
  switch?: {
    /** The name of one that the page gives none. */
    name?: string;
    on?: string;
    off?: string;
  };
  terminal?: {
    terminal?: string;
    message?: string;
    send?: string;
    hex?: string;
    timestamps?: string;
    clear?: string;
    save?: string;
    latest?: string;
    empty?: string;
    /** For screen readers, before a message. */
    sent?: string;
    notSent?: string;
    linkLost?: string;
    disconnected?: string;
    limit?: (lines: string) => string;
  };
  value: {
    cannotRead: string;
    yes: string;
    no: string;
    /** One field of a value that has several. */
    field: (name: string, value: string) => string;
  };
  palettes?: {
    label?: string;
    spectrum?: string;
    red?: string;
    yellow?: string;
    green?: string;
    cyan?: string;
    blue?: string;
    magenta?: string;
    white?: string;
  };
  picker: {
    label: string;
    surface: string;
    position: (hue: string, saturation: string) => string;
    brightness: string;
    white: string;
    speed: string;
    hex: string;
    badHex: string;
    power: string;
    swatches: string[];
    effect: string;
    none: string;
    candle: string;
    flash: string;
    pulse: string;
    rainbow: string;
    'rainbow-fade': string;
  };
  storage?: {
    refused?: string;
    full?: string;
    damaged?: string;
    newer?: string;
    otherDevice?: string;
    otherTab?: string;
    nameInUse?: string;
    startAfresh?: string;
    confirmHistory?: string;
    confirmSettings?: string;
    delete?: string;
  };
  explorer: {
    title: string;
    services: string;
    notConnected: string;
    discovering: string;
    noServices: string;
    hiddenServices: string;
    unknownService: string;
    unknownCharacteristic: string;
    unknownDescriptor: string;
    secondary: string;
    includes: (services: string) => string;
    noCharacteristics: string;
    descriptors: string;
    noDescriptors: string;
    canRead: string;
    canWrite: string;
    canWriteWithoutResponse: string;
    canNotify: string;
    canIndicate: string;
    canBroadcast: string;
    canSignWrites: string;
    canWriteReliably: string;
    canWriteAuxiliaries: string;
    read: string;
    subscribe: string;
    write: string;
    writeWithoutResponse: string;
    valueToWrite: string;
    format: string;
    hex: string;
    text: string;
    noBytes: string;
    waiting: string;
    typeBytes: string;
    typeText: string;
    notHex: (piece: string) => string;
    oddHex: (piece: string) => string;
    maybeDecimal: (piece: string) => string;
    tooLong: (limit: string) => string;
    log: string;
    logEmpty: string;
    logLimit: (limit: string) => string;
    pause: string;
    clear: string;
    wasRead: string;
    wasNotified: string;
    wasWritten: string;
    recording?: string;
    record?: string;
    save?: string;
    recordingEmpty?: string;
    recorded?: (count: string) => string;
    recordingFull?: string;
    finder: string;
    shown: string;
    find: string;
    narrow: string;
    startOver: string;
    finderHint: string;
    noFrames: string;
    notANumber: string;
    ambiguousNumber: string;
    notFound: string;
    noneLeft: string;
    oneLayout: (readings: string) => string;
    severalLayouts: (count: string, readings: string) => string;
    layouts: string;
    showAll: string;
    offset: (offset: string) => string;
    integer: (bits: string) => string;
    signedInteger: (bits: string) => string;
    unsignedInteger: (bits: string) => string;
    float: string;
    bigEndian: string;
    littleEndian: string;
    dividedBy: (divisor: string) => string;
    times: (factor: string) => string;
    fromCelsius: string;
    eitherSign: string;
    asText?: string;
    copy: string;
    copyTags?: string;
    copied: string;
    copyByHand: string;
  };
  heart: {
    heartRate: string;
    bpm: string;
    /** How the unit is spoken. */
    beatsPerMinute: string;
    zone: (number: string) => string;
    resting: string;
    veryLight: string;
    light: string;
    moderate: string;
    hard: string;
    maximum: string;
    contact: string;
    noContact: string;
    noContactHint: string;
    waiting: string;
    noSignal: string;
    unreadable?: string;
    notConnected: string;
    recovered: string;
  };
  common: {
    /** An error's own message is English. */
    error: (error: BleError) => string;
    lastKnown: string;
    /** Written to a device that cannot confirm it. */
    assumed?: string;
    measured?: (time: string) => string;
    simulated?: string;
    unknown: string;
    cancel: string;
  };
  control?: {
    /** A change was made while the link is down. */
    waiting?: string;
    cannotSend?: string;
    cannotWrite?: string;
  };
  gauge: {
    probe: (number: string) => string;
    core?: string;
    ambient?: string;
    target: string;
    invalid: string;
    celsius: string;
    fahrenheit: string;
    noProbe: string;
    /** A wireless probe has no socket, so this is both its caption and its alarm. */
    noReading?: string;
    age: (duration: string) => string;
    rising: string;
    falling: string;
    steady: string;
    near?: string;
    done?: string;
    estimate: (duration: string) => string;
    targetAlarm: string;
    lowAlarm: string;
    unpluggedAlarm: string;
    lostAlarm: string;
    acknowledge: string;
    presets: string;
    rare: string;
    mediumRare: string;
    medium: string;
    wellDone: string;
    pork: string;
    poultry: string;
    brisket: string;
    allowNotifications?: string;
    notificationsBlocked?: string;
    cannotNotify?: string;
  };
  pad: {
    label: string;
    surface: string;
    position: (lean: string, twist: string) => string;
    lean: string;
    twist: string;
    off: string;
    stand: string;
    spread: string;
    rest: string;
    dance: string;
    shimmy: string;
    rightLeg: string;
    rightFoot: string;
    leftFoot: string;
    leftLeg: string;
  };
}

/** Any part of the catalogue. */
export type MessageOverrides = { [Section in keyof Messages]?: Partial<Messages[Section]> };
