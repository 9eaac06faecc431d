import { useStore } from '@nanostores/react'
import { Match } from '@upshot/react'
import { page, paths } from '../shared/router'
import { Masthead } from './Masthead'
import { ArticlePage } from './pages/ArticlePage'
import { AuthorsOnly } from './pages/AuthorsOnly'
import { DraftsPage } from './pages/DraftsPage'
import { Editor } from './pages/Editor'
import { EditPage } from './pages/EditPage'
import { HomePage } from './pages/HomePage'
import { LoginPage } from './pages/LoginPage'
import { Missing } from './pages/Missing'

export function App() {
  const current = useStore(page)

  return (
    <div className="blog">
      <Masthead route={current.route} />
      <main id="main" tabIndex={-1}>
        <Match
          value={current}
          by="route"
          home={({ search }) => <HomePage query={search.q ?? ''} />}
          article={({ params }) => <ArticlePage key={params.slug} slug={params.slug} />}
          login={<LoginPage next={paths.drafts} />}
          drafts={
            <AuthorsOnly>
              <DraftsPage />
            </AuthorsOnly>
          }
          write={
            <AuthorsOnly>
              <Editor />
            </AuthorsOnly>
          }
          edit={({ params }) => (
            <AuthorsOnly>
              <EditPage id={params.id} />
            </AuthorsOnly>
          )}
          missing={<Missing what="page" />}
        />
      </main>
    </div>
  )
}
