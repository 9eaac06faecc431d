import { play } from './play.js'
import { schedule } from './schedule.js'
import { testSeeds } from './test-seeds.js'

testSeeds(schedule, play)
