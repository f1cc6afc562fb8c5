/**
 * What the API sends; docs/api.md describes each field.
 *
 * @typedef {{ lat: number, lon: number }} Point
 * @typedef {{ heightAglM?: number, heightAglEstimated?: boolean, groundMslM?: number }} AboveGround
 * @typedef {AboveGround & { altMslM?: number, heightAboveTakeoffM?: number }} Heights
 * @typedef {Point & { name: string, kind: string, detail?: string, bbox?: number[], boundary?: string }} FoundPlace
 *
 * @typedef {object} TileSet
 * @property {string} id
 * @property {'map' | 'ground'} kind
 * @property {string} name
 * @property {string} credit
 * @property {number[]} bbox
 * @property {number} minZoom
 * @property {number} maxZoom
 * @property {number} [cellM]
 * @property {string} state
 * @property {number} tiles
 * @property {number} tilesWanted
 * @property {number} tilesAbsent
 * @property {number} bytes
 *
 * @typedef {object} Identity
 * @property {string[]} transmitters
 * @property {boolean} own
 * @property {string} [orgName]
 * @property {string} [name]
 * @property {string} [registration]
 * @property {string} [serialNumber]
 * @property {string} [contact]
 * @property {string} [authentication]
 * @property {string} [broadcastRegistration]
 * @property {string} [heldUntil]
 *
 * @typedef {object} Evidence
 * @property {number} fixes
 * @property {number} stations
 * @property {number} stationsLive
 * @property {number} stationsFromFile
 * @property {number} doubtedStations
 * @property {Record<string, number>} doubted
 * @property {string} [suspect]
 *
 * @typedef {{ id: string, label: string, kind: string, unclaimed?: boolean, callSign?: string, identity?: Identity }} Named
 *
 * @typedef {object} TrackState
 * @property {string} time
 * @property {'airborne' | 'landed' | 'lost'} state
 * @property {number} [altMslM]
 * @property {boolean} [pressureAltitude]
 * @property {number} [speedMps]
 * @property {number} [courseDeg]
 * @property {number} [climbMps]
 * @property {string} [heardAt]
 * @property {boolean} [stateEstimated]
 * @property {boolean} [emergency]
 * @property {number} [heightAboveTakeoffM]
 * @property {boolean} [clockCorrected]
 * @property {number} [clockOffsetS]
 * @property {string} [suspect]
 * @property {boolean} [sendsTooOften]
 * @property {boolean} [opensNoView]
 * @property {number} [batteryPercent]
 * @property {Record<string, number>} [userFields]
 * @property {Point & { time: string, uncertaintyM: number }} [predicted]
 * @property {Point & { index: number, distanceM: number }} [nextWaypoint]
 * @property {Point & { radiusM: number }} [searchArea]
 *
 * @typedef {Named & Point & AboveGround & TrackState} Track
 * @typedef {{ bbox: number[], count: number, floorM?: number, ceilingM?: number }} Cell
 * @typedef {Point & { source: 'broadcast' | 'take-off' | 'first-heard', time: string }} Pilot
 * @typedef {{ identity: Identity, evidence: Evidence, pilot?: Pilot, label?: string }} Identified
 * @typedef {{ closestM?: number, closestAt?: string, closest?: Point & Heights, path?: number[][][] }} Pass
 * @typedef {Named & Pass & { start: string, end: string, pilot?: Pilot }} Flight
 * @typedef {[number, number, number, number | null, number | null, number | null]} ReplayFix
 * @typedef {{ flight: Flight, fixes: ReplayFix[], heights: [number | null, number, number | null][] }} Replay
 * @typedef {{ corridorM: number, waypoints: Point[] }} Route
 *
 * @typedef {object} Alert
 * @property {string} id
 * @property {string} type
 * @property {string[]} tracks
 * @property {Named[]} aircraft
 * @property {string} raisedAt
 * @property {'caution' | 'warning'} [level]
 * @property {string} [warnedAt]
 * @property {string} [figuresAt]
 * @property {string} [clearedAt]
 * @property {string} [acknowledgedBy]
 * @property {string} [acknowledgedByName]
 * @property {string} [note]
 * @property {number} [lat]
 * @property {number} [lon]
 * @property {string} [caseId]
 * @property {string} [caseReference]
 * @property {number} [timeToClosestS]
 * @property {number} [distanceM]
 * @property {number} [bearingDeg]
 * @property {number} [heightDifferenceM]
 * @property {number} [heightAglM]
 * @property {boolean} [estimated]
 * @property {number} [batteryPercent]
 * @property {string} [zone]
 * @property {string} [zoneName]
 * @property {string} [station]
 * @property {string} [reason]
 *
 * @typedef {{ type: string, coordinates?: any, geometries?: Geometry[], geometry?: Geometry, features?: Geometry[] }} Geometry
 * @typedef {{ geometry: Geometry, radiusM?: number, floorM?: number, floorReference?: string, ceilingM?: number, ceilingReference?: string }} Volume
 *
 * @typedef {object} Zone
 * @property {string} id
 * @property {string} org
 * @property {string} name
 * @property {boolean} active
 * @property {string} inJurisdiction
 * @property {Volume[]} volumes
 * @property {{ from?: string, until?: string }[]} periods
 * @property {string[]} exempt
 *
 * @typedef {object} StationHealth
 * @property {number} [channelLoad]
 * @property {boolean} [saturating]
 * @property {string} [lastSeen]
 * @property {number} [clockSkewMs]
 * @property {number} [spoolDepth]
 * @property {number} [spoolDropped]
 * @property {number} [receptions]
 * @property {Record<string, number>} [rejects]
 * @property {number} [soleFixes]
 * @property {boolean} [mobile]
 * @property {boolean} [waiting]
 * @property {number} [reportedAwayM]
 * @property {{ name: string, status: string }[]} [inputs]
 * @property {Sensor[]} [sensors]
 *
 * @typedef {{ id: string, name?: string, reported?: Point, confirmed?: Point, awayM?: number, status?: string, lastSeen?: string }} Sensor
 *
 * @typedef {Point & StationHealth & { id: string, name: string, antennaHeightM: number, status: string }} Station
 * @typedef {{ id: string, org: string, type: string, name: string, geometry: Geometry, confirmed: boolean }} Place
 * @typedef {{ id: string, name: string }} Organisation
 *
 * @typedef {object} Aircraft
 * @property {string} id
 * @property {string} org
 * @property {string} name
 * @property {string[]} transmitters
 * @property {string} status
 * @property {string} ownedSince
 * @property {string} [ownedUntil]
 * @property {string} [kind]
 * @property {string} [registration]
 * @property {string} [serialNumber]
 * @property {string} [contact]
 * @property {string} [callSign]
 * @property {string} [formation]
 * @property {boolean} [hasRoute]
 * @property {Point & { time: string }} [lastHeard]
 * @property {{ name: string, offset: number, width: number, scale: number }[]} [userFields]
 *
 * @typedef {{ name: string, freeBytes: number, sizeBytes: number, low: boolean, daysLeft?: number }} Disk
 * @typedef {{ table: string, id: string, org?: string }} SetAside
 *
 * @typedef {object} SystemReport
 * @property {{ name: string, state: string }[]} parts
 * @property {string[]} failingWorkers
 * @property {number} [liveDelayS]
 * @property {number} [historyDelayS]
 * @property {Disk[]} disks
 * @property {string[]} throttledStations
 * @property {SetAside[]} setAside
 * @property {number} unreadableRecords
 * @property {string} [lastBackupAt]
 * @property {string} [databaseWentBackAt]
 *
 * @typedef {{ time: string, user: string, name?: string }} Signed
 *
 * @typedef {object} EnquiryDetails
 * @property {string} id
 * @property {'identification' | 'other-flights' | 'mark-search' | 'watch'} kind
 * @property {string} reason
 * @property {Identified} [identified]
 * @property {string} [label]
 * @property {string} [mark]
 * @property {{ id: string, label: string, start: string, end: string }[]} [flights]
 * @property {boolean} [more]
 * @property {string} [until]
 *
 * @typedef {Signed & EnquiryDetails} Enquiry
 *
 * @typedef {object} Case
 * @property {string} id
 * @property {string} reference
 * @property {string} state
 * @property {string} org
 * @property {string} openedAt
 * @property {number} [lat]
 * @property {number} [lon]
 * @property {number} [radiusM]
 * @property {string} [time]
 * @property {string[]} flights
 * @property {Flight[]} [flightDetails]
 * @property {string[]} removable
 * @property {(Signed & { org: string, text: string })[]} notes
 * @property {{ toOrg: string, time: string, state: string }[]} referrals
 * @property {Enquiry[]} [enquiries]
 *
 * @typedef {{ user: string, name?: string, org: string, orgName: string, roles: string[] }} Me
 */
export {};
