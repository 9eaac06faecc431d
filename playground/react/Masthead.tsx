import { useStore } from '@nanostores/react'
import { Match, useAction, useResource } from '@upshot/react'
import { session } from '../shared/data'
import { logOut } from '../shared/actions'
import { leftBehind } from '../shared/left-behind'
import { paths } from '../shared/router'
import { Problem } from './ui/Problem'

export function Masthead({ route }: { route: string }) {
  const [author, { reload }] = useResource(session())
  const [leaving, { run: leave }] = useAction(logOut)
  const note = useStore(leftBehind)

  const link = (to: 'home' | 'drafts' | 'write' | 'login', label: string) => (
    <a href={paths[to]()} aria-current={route === to}>
      {label}
    </a>
  )

  return (
    <nav className="masthead" aria-label="Blog">
      <p>
        Slow News <span className="tag">React</span>
      </p>
      <div className="tabs">
        {link('home', 'Articles')}
        <Match
          value={author}
          Pending={null}
          Failed={<button onClick={reload}>Reconnect</button>}
          Done={({ val }) =>
            !val ? (
              link('login', 'Log in')
            ) : (
              <>
                {link('drafts', 'Drafts')}
                {link('write', 'Write')}
                <button aria-busy={leaving.isPending()} onClick={() => leave()}>
                  Log out
                </button>
              </>
            )
          }
        />
      </div>
      {note && (
        <div className="note" role="status">
          {note}
        </div>
      )}
      {leaving.isFailed() && author.unwrapOr(null) && (
        <Problem title="You may not be logged out yet" error={leaving.val} onRetry={leave} />
      )}
    </nav>
  )
}
