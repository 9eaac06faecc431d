import { useAction } from '@upshot/react'
import { useState } from 'react'
import { Field } from '../../react/ui/Field'
import { Form } from '../../react/ui/Form'
import { book, loans, rename, shelf, suggest } from '../books'
import { View } from './View'

export function Books() {
  const [title, setTitle] = useState(suggest)
  const [renaming, { run }] = useAction(rename)

  return (
    <>
      <Form
        submission={renaming}
        buttons={{ Rename: () => run({ id: 2, title }) }}
      >
        <Field
          label="A new title for book 2"
          name="title"
          value={title}
          onChange={setTitle}
          submission={renaming}
        />
      </Form>
      <View
        caption="The shelf"
        query={shelf()}
        lines={(books) =>
          books.map(({ id, title }) => `${id}. ${title}`)
        }
      />
      <View
        caption="On loan"
        query={loans()}
        lines={(loans) =>
          loans.map(
            ({ book, days }) => `${book.title}, for ${days} more days`,
          )
        }
      />
      <View
        caption="Book 2"
        query={book(2)}
        lines={({ title, pages }) => [`${title} has ${pages} pages.`]}
      />
    </>
  )
}
