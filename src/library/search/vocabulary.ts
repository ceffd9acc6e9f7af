// English words that the goal search treats apart from the rest.

const wordSet = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Dropped before anything else, so that "review my PR" and "review the PR" read alike. */
export const FILLERS = wordSet(`
  a an the my our your their his her its this that these those some any please pls plz just really very so kinda
  basically actually kindly u yo lol ugh hey hi damn freaking super quite totally literally
`);

/** They say nothing alone, but count beside another word, as in "what does" or "should we". */
export const SMALL_WORDS = wordSet(`
  i ive me we us you it they them he she is are am was were be been being do does did dont doing
  have has had can could will would should must may might no of in on at to into for from with without
  by as about or and but if then than there here what why how when where which who up down out off over all
  get gets getting got make makes go going want need needs help like one too more much only also now even
  thing things stuff something anything way use using give tell put take let lets know think try trying after before every
`);

/** Other ways to write a word. Whatever says that something fails to happen reads as "not". */
export const SAME_WORDS: ReadonlyMap<string, string> = new Map([
  ...[...wordSet('cannot cant wont isnt arent wasnt werent doesnt didnt couldnt wouldnt hasnt')].map(
    (word) => [word, 'not'] as const,
  ),
  ...Object.entries({
    whats: 'what is',
    wat: 'what',
    wth: 'wtf',
    gimme: 'give me',
    gonna: 'going to',
    dunno: 'dont know',
    waht: 'what',
    hwo: 'how',
    wy: 'why',
    y: 'why',
    wut: 'what',
    hows: 'how is',
    wanna: 'want to',
    im: 'i am',
  }),
]);

/** What a task is about says little of what is to be done: a login can be added, mended, restyled or attacked. */
export const SUBJECTS = wordSet(`
  code codebase file folder function method class module component library package script program app application
  project repo repository system service server client site website web page screen form button modal menu api
  endpoint route request response call job task work cron worker queue container pod cluster pipeline ci build
  database db table query sql json yaml html xml data user customer people team company account admin login signup
  auth oauth token session password email message notification payment checkout cart shop order invoice product
  image video upload download search filter list dashboard report model frontend backend mobile browser chrome
  safari firefox windows mac prod production staging local config line number value type id time day week month year
  today tomorrow night hour minute second next last first new old big small good best real whole right name
  write create change run start set look find check read keep turn send return show say come see ask problem
  cache dns ssl tls flow state text link content  startup
  webhook websocket socket hook loop log stripe slack google amazon ai llm agent bot tool framework version part
`);

/** Verbs and nouns of many tasks, which give way to a more exact word: "add docstrings", "the tests hang". */
export const BROAD_WORDS = wordSet(`
  add move switch replace update convert fix plan test idea design style break drop rid handle support split sum rate
  column explore compare
`);

/** One stands for all in a phrase, so that "python to go" also finds "perl to rust". */
export const LANGUAGES = wordSet(`
  python py javascript js typescript ts java kotlin scala groovy clojure go golang rust c cpp csharp fsharp swift
  objc ruby php perl lua r julia matlab fortran cobol pascal delphi vb vba haskell ocaml elixir erlang dart zig nim
  bash zsh powershell lisp solidity assembly sas coffeescript
`);

/** Likewise for frameworks, tools and services, whose names say little about what is to be done with them. */
export const TECHNOLOGIES = wordSet(`
  react vue angular angularjs svelte sveltekit solidjs nextjs nuxt remix astro gatsby ember backbone htmx redux
  zustand mobx node nodejs deno bun express fastify nestjs koa hono django flask fastapi celery rails laravel symfony
  wordpress drupal spring quarkus dotnet blazor phoenix gin axum tokio flutter expo electron tauri unity unreal godot
  qt swiftui android ios webpack vite rollup esbuild babel gulp npm yarn pnpm pip poetry uv conda maven gradle bazel
  cmake git svn github gitlab jenkins circleci travis docker podman kubernetes k8s kubectl helm terraform pulumi
  ansible nginx apache caddy linux ubuntu nix aws azure gcp heroku vercel netlify cloudflare lambda serverless
  firebase supabase postgres postgresql mysql mariadb sqlite oracle mongo mongodb dynamodb cassandra redis memcached
  elasticsearch clickhouse duckdb snowflake kafka rabbitmq sqs nats spark hadoop airflow dbt graphql grpc trpc
  pytorch tensorflow keras jax langchain grafana prometheus datadog vim neovim emacs wasm tailwind prisma drizzle sqlalchemy hibernate xcode vscode intellij
`);
