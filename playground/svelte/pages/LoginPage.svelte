<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import { demoAccount } from '../../shared/domain'
  import { logIn } from '../../shared/actions'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import Heading from '../ui/Heading.svelte'

  let form = $state({ handle: '', password: '' })
  const entering = actionStore(logIn)
</script>

<div class="card login">
  <Heading text="Log in" />
  <div class="note">
    <p>
      The demo account is <code>{demoAccount.handle}</code>, with the password
      <code>{demoAccount.password}</code>.
    </p>
    <button class="link" onclick={() => (form = { ...demoAccount })}>Fill it in</button>
  </div>
  <Form submission={$entering} buttons={{ 'Log in': () => entering.run(form) }}>
    <Field
      label="User name"
      name="handle"
      autocomplete="username"
      bind:value={form.handle}
      submission={$entering}
    />
    <Field
      label="Password"
      name="password"
      type="password"
      autocomplete="current-password"
      bind:value={form.password}
      submission={$entering}
    />
  </Form>
</div>
