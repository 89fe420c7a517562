import type { Channel } from '../channels';

/** What loggers call the channels, as name keys, in English, German, French and Spanish. */
export const COMMON_NAMES: Readonly<Record<Channel, string>> = {
  tension:
    'force load pull loadcell ropetension linetension cabletension wiretension belttension ropeforce lineforce ' +
    'cableforce tetherforce towforce linepull ropeload lineload kraft zugkraft seilkraft seilzug last fuerza',
  slackTension: 'slacksidetension returntension slackforce',
  ropeSpeed:
    'speed velocity linespeed cablespeed wirespeed beltspeed ropevelocity geschwindigkeit seilgeschwindigkeit ' +
    'vitesse velocidad',
  payout: 'lineout ropeout cableout wireout paidout ropepayout linepayout',
  drumSpeed: 'drumrpm trommeldrehzahl',
  motorSpeed: 'motorrpm enginerpm enginespeed motordrehzahl',
  baleSpeed: 'balerpm ballendrehzahl',
  motorCurrent: 'current amps motoramps currentmotor strom motorstrom courant corriente',
  knifeCurrent: 'knifeamps messerstrom',
  supplyVoltage: 'voltage volts batteryvoltage inputvoltage vbat vbatt batteriespannung',
  pressure: 'hydraulicpressure druck hydraulikdruck pression presion',
  motorTemperature: 'motortemp tempmotor motortemperatur',
  oilTemperature: 'oiltemp tempoil oltemperatur oeltemperatur',
};
