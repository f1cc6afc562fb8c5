/**
 * What the API sends; docs/api.md describes each field.
 *
 * @typedef {object} Identity
 * @property {string[]} transmitters
 * @property {boolean} own
 * @property {string} [aircraft]
 * @property {string} [org]
 * @property {string} [orgName]
 * @property {string} [name]
 * @property {string} [registration]
 * @property {string} [serialNumber]
 * @property {string} [contact]
 *
 * @typedef {object} Track
 * @property {string} id
 * @property {string} kind
 * @property {string} time
 * @property {number} lat
 * @property {number} lon
 * @property {'airborne' | 'landed' | 'lost'} state
 * @property {number} [altMslM]
 * @property {number} [speedMps]
 * @property {number} [courseDeg]
 * @property {number} [climbMps]
 * @property {boolean} [unclaimed]
 * @property {string} [callSign]
 * @property {Identity} [identity]
 *
 * @typedef {{ id: string, name: string, lat: number, lon: number, antennaHeightM: number }} Station
 * @typedef {{ user: string, org: string, orgName: string, roles: string[] }} Me
 */
export {};
