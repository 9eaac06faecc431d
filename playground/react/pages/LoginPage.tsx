import { useAction } from '@upshot/react'
import { useState } from 'react'
import { demoAccount } from '../../shared/domain'
import { logIn } from '../../shared/actions'
import { Field } from '../ui/Field'
import { Form } from '../ui/Form'
import { Heading } from '../ui/Heading'

export function LoginPage() {
  const [form, setForm] = useState({ handle: '', password: '' })
  const [entering, { run }] = useAction(logIn)

  return (
    <div className="card login">
      <Heading text="Log in" />
      <div className="note">
        <p>
          The demo account is <code>{demoAccount.handle}</code>, with the password{' '}
          <code>{demoAccount.password}</code>.
        </p>
        <button className="link" onClick={() => setForm(demoAccount)}>
          Fill it in
        </button>
      </div>
      <Form submission={entering} buttons={{ 'Log in': () => run(form) }}>
        <Field
          label="User name"
          name="handle"
          autoComplete="username"
          value={form.handle}
          onChange={(handle) => setForm({ ...form, handle })}
          submission={entering}
        />
        <Field
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          value={form.password}
          onChange={(password) => setForm({ ...form, password })}
          submission={entering}
        />
      </Form>
    </div>
  )
}
