// Actions, groups and entities, with writes that overlap, fail and are cancelled.
import { testSeeds } from '../test-seeds.js'
import { play } from './play.js'
import { schedule } from './schedule.js'

testSeeds(schedule, play)
