import { testSeeds } from '../test-seeds.js'
import { play } from './play.js'
import { schedule } from './schedule.js'

testSeeds(schedule, play)
