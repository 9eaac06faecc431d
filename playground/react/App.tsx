import { useStore } from '@nanostores/react'
import { Match } from '@upshot/react'
import { page, paths } from '../shared/router'
import { Masthead } from './Masthead'
import { ArticlePage } from './pages/ArticlePage'
import { AuthorsOnly } from './pages/AuthorsOnly'
import { DraftsPage } from './pages/DraftsPage'
import { EditPage } from './pages/EditPage'
import { HomePage } from './pages/HomePage'
import { Missing } from './pages/Missing'
import { Boundary } from './ui/Boundary'
import { Redirect } from './ui/Redirect'

export function App() {
  const current = useStore(page)

  return (
    <div className="blog">
      <Boundary resetOn={current}>
        <Masthead route={current.route} />
      </Boundary>
      <main id="main" tabIndex={-1}>
        <Boundary resetOn={current}>
          <Match
            value={current}
            by="route"
            home={({ search }) => <HomePage query={search.q ?? ''} />}
            article={({ params }) => <ArticlePage key={params.slug} slug={params.slug} />}
            login={
              <AuthorsOnly>
                <Redirect to={paths.drafts()} />
              </AuthorsOnly>
            }
            drafts={
              <AuthorsOnly>
                <DraftsPage />
              </AuthorsOnly>
            }
            write={
              <AuthorsOnly>
                <EditPage />
              </AuthorsOnly>
            }
            edit={({ params }) => (
              <AuthorsOnly>
                <EditPage key={params.id} id={params.id} />
              </AuthorsOnly>
            )}
            missing={<Missing what="page" />}
          />
        </Boundary>
      </main>
    </div>
  )
}
