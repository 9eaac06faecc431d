import { paths } from '../../shared/router'
import { Heading } from '../ui/Heading'

export function Missing({ what }: { what: string }) {
  return (
    <div className="blank">
      <Heading text={`No such ${what}`} />
      <p>The address may be mistyped.</p>
      <a className="button" href={paths.home()}>
        See all articles
      </a>
    </div>
  )
}
