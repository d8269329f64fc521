CREATE TABLE "demand_chunks" (
	"owner_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "demand_chunks_owner_id_position_pk" PRIMARY KEY("owner_id","position")
);
--> statement-breakpoint
CREATE TABLE "demands" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" integer GENERATED ALWAYS AS IDENTITY (sequence name "demands_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"network_id" uuid NOT NULL,
	"name" text NOT NULL,
	"passengers" double precision NOT NULL,
	"estimated" boolean NOT NULL,
	"generated" boolean NOT NULL,
	"row_count" integer NOT NULL,
	"from" integer NOT NULL,
	"to" integer NOT NULL,
	"report" jsonb,
	"station_ids" uuid[] NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "demands_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"key" text PRIMARY KEY NOT NULL,
	"stage" text NOT NULL,
	"share" double precision NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "lines" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"network_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	"colour" text,
	"return_line_id" uuid,
	CONSTRAINT "lines_network_id_position_unique" UNIQUE("network_id","position")
);
--> statement-breakpoint
CREATE TABLE "patterns" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"network_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"line_id" uuid NOT NULL,
	"name" text,
	"station_ids" uuid[] NOT NULL,
	"direction" integer NOT NULL,
	"no_pick_up" integer[] NOT NULL,
	"no_drop_off" integer[] NOT NULL,
	"arrival_offsets" integer[] NOT NULL,
	"departure_offsets" integer[] NOT NULL,
	CONSTRAINT "patterns_network_id_position_unique" UNIQUE("network_id","position")
);
--> statement-breakpoint
CREATE TABLE "services" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"network_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"pattern_id" uuid NOT NULL,
	"code" text NOT NULL,
	"name" text,
	"departure" integer NOT NULL,
	"arrival_offsets" integer[] NOT NULL,
	"departure_offsets" integer[] NOT NULL,
	"capacity" integer,
	"from_yesterday" boolean NOT NULL,
	CONSTRAINT "services_network_id_position_unique" UNIQUE("network_id","position")
);
--> statement-breakpoint
CREATE TABLE "stations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"network_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	"aliases" jsonb NOT NULL,
	"change_seconds" integer NOT NULL,
	"latitude" double precision,
	"longitude" double precision,
	CONSTRAINT "stations_network_id_position_unique" UNIQUE("network_id","position")
);
--> statement-breakpoint
CREATE TABLE "walks" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"network_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"from_id" uuid NOT NULL,
	"to_id" uuid NOT NULL,
	"seconds" integer NOT NULL,
	CONSTRAINT "walks_network_id_position_unique" UNIQUE("network_id","position")
);
--> statement-breakpoint
CREATE TABLE "feed_chunks" (
	"owner_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "feed_chunks_owner_id_position_pk" PRIMARY KEY("owner_id","position")
);
--> statement-breakpoint
CREATE TABLE "feeds" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "networks" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" integer GENERATED ALWAYS AS IDENTITY (sequence name "networks_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"date" date,
	"time_zone" text,
	"revision" uuid DEFAULT gen_random_uuid() NOT NULL,
	"feed_id" uuid,
	"example" text,
	"report" jsonb,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "networks_position_unique" UNIQUE("position"),
	CONSTRAINT "networks_example_unique" UNIQUE("example")
);
--> statement-breakpoint
CREATE TABLE "seeded_examples" (
	"example" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "run_generations" (
	"run_id" uuid NOT NULL,
	"first" integer NOT NULL,
	"last" integer NOT NULL,
	"generations" "bytea" NOT NULL,
	CONSTRAINT "run_generations_run_id_last_pk" PRIMARY KEY("run_id","last")
);
--> statement-breakpoint
CREATE TABLE "run_plans" (
	"run_id" uuid NOT NULL,
	"key" text NOT NULL,
	"plan" "bytea" NOT NULL,
	CONSTRAINT "run_plans_run_id_key_pk" PRIMARY KEY("run_id","key")
);
--> statement-breakpoint
CREATE TABLE "run_snapshots" (
	"run_id" uuid PRIMARY KEY NOT NULL,
	"problem" "bytea" NOT NULL,
	"inputs" "bytea" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "run_states" (
	"run_id" uuid PRIMARY KEY NOT NULL,
	"front" "bytea" NOT NULL,
	"checkpoint" "bytea"
);
--> statement-breakpoint
CREATE TABLE "runs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" integer GENERATED ALWAYS AS IDENTITY (sequence name "runs_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text,
	"status" text DEFAULT 'QUEUED' NOT NULL,
	"model" text NOT NULL,
	"settings" jsonb NOT NULL,
	"time_limit_seconds" double precision,
	"network_id" uuid,
	"demand_id" uuid,
	"feed_id" uuid,
	"idempotency_key" text,
	"fingerprint" text,
	"generation_count" integer DEFAULT 0 NOT NULL,
	"evaluations" bigint DEFAULT 0 NOT NULL,
	"hypervolume" double precision DEFAULT 0 NOT NULL,
	"progress" double precision DEFAULT 0 NOT NULL,
	"proof" jsonb DEFAULT '{"kind":"none"}'::jsonb NOT NULL,
	"seconds_used" double precision DEFAULT 0 NOT NULL,
	"error" text,
	"error_code" text,
	"lease" uuid,
	"lease_until" timestamp with time zone,
	"crashes" integer DEFAULT 0 NOT NULL,
	"lapses" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"started_at" timestamp with time zone,
	"finished_at" timestamp with time zone,
	"pruned_at" timestamp with time zone,
	CONSTRAINT "runs_position_unique" UNIQUE("position"),
	CONSTRAINT "runs_idempotency_key_unique" UNIQUE("idempotency_key")
);
--> statement-breakpoint
CREATE TABLE "what_ifs" (
	"id" text PRIMARY KEY NOT NULL,
	"run_id" uuid,
	"network_id" uuid,
	"content" "bytea" NOT NULL,
	"asked_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "demand_chunks" ADD CONSTRAINT "demand_chunks_owner_id_demands_id_fk" FOREIGN KEY ("owner_id") REFERENCES "public"."demands"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "demands" ADD CONSTRAINT "demands_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lines" ADD CONSTRAINT "lines_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patterns" ADD CONSTRAINT "patterns_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patterns" ADD CONSTRAINT "patterns_line_id_lines_id_fk" FOREIGN KEY ("line_id") REFERENCES "public"."lines"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "services" ADD CONSTRAINT "services_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "services" ADD CONSTRAINT "services_pattern_id_patterns_id_fk" FOREIGN KEY ("pattern_id") REFERENCES "public"."patterns"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stations" ADD CONSTRAINT "stations_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "walks" ADD CONSTRAINT "walks_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "walks" ADD CONSTRAINT "walks_from_id_stations_id_fk" FOREIGN KEY ("from_id") REFERENCES "public"."stations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "walks" ADD CONSTRAINT "walks_to_id_stations_id_fk" FOREIGN KEY ("to_id") REFERENCES "public"."stations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_chunks" ADD CONSTRAINT "feed_chunks_owner_id_feeds_id_fk" FOREIGN KEY ("owner_id") REFERENCES "public"."feeds"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "networks" ADD CONSTRAINT "networks_feed_id_feeds_id_fk" FOREIGN KEY ("feed_id") REFERENCES "public"."feeds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_generations" ADD CONSTRAINT "run_generations_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_plans" ADD CONSTRAINT "run_plans_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_snapshots" ADD CONSTRAINT "run_snapshots_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_states" ADD CONSTRAINT "run_states_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_demand_id_demands_id_fk" FOREIGN KEY ("demand_id") REFERENCES "public"."demands"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_feed_id_feeds_id_fk" FOREIGN KEY ("feed_id") REFERENCES "public"."feeds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "what_ifs" ADD CONSTRAINT "what_ifs_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "what_ifs" ADD CONSTRAINT "what_ifs_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "demands_network_id_index" ON "demands" USING btree ("network_id");--> statement-breakpoint
CREATE INDEX "patterns_line_id_index" ON "patterns" USING btree ("line_id");--> statement-breakpoint
CREATE INDEX "services_pattern_id_index" ON "services" USING btree ("pattern_id");--> statement-breakpoint
CREATE INDEX "walks_from_id_index" ON "walks" USING btree ("from_id");--> statement-breakpoint
CREATE INDEX "walks_to_id_index" ON "walks" USING btree ("to_id");--> statement-breakpoint
CREATE INDEX "networks_feed_id_index" ON "networks" USING btree ("feed_id");--> statement-breakpoint
CREATE INDEX "runs_network_id_index" ON "runs" USING btree ("network_id");--> statement-breakpoint
CREATE INDEX "runs_demand_id_index" ON "runs" USING btree ("demand_id");--> statement-breakpoint
CREATE INDEX "runs_feed_id_index" ON "runs" USING btree ("feed_id");--> statement-breakpoint
CREATE INDEX "runs_unfinished_index" ON "runs" USING btree ("status") WHERE "runs"."status" in ('QUEUED', 'RUNNING');--> statement-breakpoint
CREATE INDEX "runs_unpruned_index" ON "runs" USING btree ("finished_at") WHERE "runs"."pruned_at" is null;--> statement-breakpoint
CREATE INDEX "what_ifs_run_id_index" ON "what_ifs" USING btree ("run_id");--> statement-breakpoint
CREATE INDEX "what_ifs_network_id_index" ON "what_ifs" USING btree ("network_id");--> statement-breakpoint
CREATE INDEX "what_ifs_asked_at_index" ON "what_ifs" USING btree ("asked_at");