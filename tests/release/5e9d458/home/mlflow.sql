BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('f4a9b2c7d1e6');
CREATE TABLE "assessments" (
	assessment_id VARCHAR(50) NOT NULL, 
	trace_id VARCHAR(50) NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	assessment_type VARCHAR(20) NOT NULL, 
	value TEXT NOT NULL, 
	error TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	source_type VARCHAR(50) NOT NULL, 
	source_id VARCHAR(250), 
	run_id VARCHAR(32), 
	span_id VARCHAR(50), 
	rationale TEXT, 
	overrides VARCHAR(50), 
	valid BOOLEAN NOT NULL, 
	assessment_metadata TEXT, 
	experiment_id INTEGER, 
	trace_timestamp_ms BIGINT, 
	aggregate_value FLOAT, 
	is_numeric_value BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT assessments_pk PRIMARY KEY (assessment_id), 
	CONSTRAINT fk_assessments_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE budget_policies (
	budget_policy_id VARCHAR(36) NOT NULL, 
	budget_unit VARCHAR(32) NOT NULL, 
	budget_amount FLOAT NOT NULL, 
	duration_unit VARCHAR(32) NOT NULL, 
	duration_value INTEGER NOT NULL, 
	target_scope VARCHAR(32) NOT NULL, 
	budget_action VARCHAR(32) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, target_value VARCHAR(255), 
	CONSTRAINT budget_policies_pk PRIMARY KEY (budget_policy_id)
);
CREATE TABLE "datasets" (
	dataset_uuid VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	digest VARCHAR(36) NOT NULL, 
	dataset_source_type VARCHAR(36) NOT NULL, 
	dataset_source TEXT NOT NULL, 
	dataset_schema TEXT, 
	dataset_profile TEXT, 
	CONSTRAINT dataset_pk PRIMARY KEY (experiment_id, name, digest), 
	CONSTRAINT fk_datasets_experiment_id_experiments FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_bindings (
	endpoint_id VARCHAR(36) NOT NULL, 
	resource_type VARCHAR(50) NOT NULL, 
	resource_id VARCHAR(255) NOT NULL, 
	created_at BIGINT NOT NULL, 
	created_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), display_name VARCHAR(255), 
	CONSTRAINT endpoint_bindings_pk PRIMARY KEY (endpoint_id, resource_type, resource_id), 
	CONSTRAINT fk_endpoint_bindings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_model_mappings (
	mapping_id VARCHAR(36) NOT NULL, 
	endpoint_id VARCHAR(36) NOT NULL, 
	model_definition_id VARCHAR(36) NOT NULL, 
	weight FLOAT NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, linkage_type VARCHAR(64) DEFAULT 'PRIMARY' NOT NULL, fallback_order INTEGER, 
	CONSTRAINT endpoint_model_mappings_pk PRIMARY KEY (mapping_id), 
	CONSTRAINT fk_endpoint_model_mappings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_endpoint_model_mappings_model_definition_id FOREIGN KEY(model_definition_id) REFERENCES model_definitions (model_definition_id)
);
CREATE TABLE endpoint_tags (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	endpoint_id VARCHAR(36) NOT NULL, 
	CONSTRAINT endpoint_tag_pk PRIMARY KEY ("key", endpoint_id), 
	CONSTRAINT fk_endpoint_tags_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE "endpoints" (
	endpoint_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	routing_strategy VARCHAR(64), 
	fallback_config_json TEXT, 
	experiment_id INTEGER, 
	usage_tracking BOOLEAN DEFAULT '0' NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT endpoints_pk PRIMARY KEY (endpoint_id), 
	CONSTRAINT fk_endpoints_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE SET NULL, 
	CONSTRAINT uq_endpoints_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE entity_associations (
	association_id VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, 
	created_time BIGINT, 
	CONSTRAINT entity_associations_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE "evaluation_dataset_records" (
	dataset_record_id VARCHAR(36) NOT NULL, 
	dataset_id VARCHAR(36) NOT NULL, 
	inputs JSON NOT NULL, 
	expectations JSON, 
	tags JSON, 
	source JSON, 
	source_id VARCHAR(36), 
	source_type VARCHAR(255), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	input_hash VARCHAR(64) NOT NULL, outputs JSON, 
	CONSTRAINT evaluation_dataset_records_pk PRIMARY KEY (dataset_record_id), 
	CONSTRAINT fk_evaluation_dataset_records_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE, 
	CONSTRAINT unique_dataset_input UNIQUE (dataset_id, input_hash)
);
CREATE TABLE evaluation_dataset_tags (
	dataset_id VARCHAR(36) NOT NULL, 
	"key" VARCHAR(255) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT evaluation_dataset_tags_pk PRIMARY KEY (dataset_id, "key"), 
	CONSTRAINT fk_evaluation_dataset_tags_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE
);
CREATE TABLE "evaluation_datasets" (
	dataset_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	schema TEXT, 
	profile TEXT, 
	digest VARCHAR(64), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT evaluation_datasets_pk PRIMARY KEY (dataset_id)
);
CREATE TABLE "experiment_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	experiment_id INTEGER NOT NULL, 
	CONSTRAINT experiment_tag_pk PRIMARY KEY ("key", experiment_id), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
CREATE TABLE "experiments" (
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	artifact_location VARCHAR(256), 
	lifecycle_stage VARCHAR(32), 
	creation_time BIGINT, 
	last_update_time BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT experiment_pk PRIMARY KEY (experiment_id), 
	CONSTRAINT experiments_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT uq_experiments_workspace_name UNIQUE (workspace, name)
);
INSERT INTO "experiments" VALUES(0,'Default','/BENCH_HOME/mlruns/0','active',1798144296677,1798144296677,'default');
INSERT INTO "experiments" VALUES(1,'mir-bench','file:///BENCH_HOME/mlartifacts','active',1798144296717,1798144296717,'default');
CREATE TABLE guardrail_configs (
	endpoint_id VARCHAR(36) NOT NULL, 
	guardrail_id VARCHAR(36) NOT NULL, 
	execution_order INTEGER, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrail_configs_pk PRIMARY KEY (endpoint_id, guardrail_id), 
	CONSTRAINT fk_guardrail_configs_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_guardrail_configs_guardrail_id FOREIGN KEY(guardrail_id) REFERENCES guardrails (guardrail_id) ON DELETE CASCADE
);
CREATE TABLE guardrails (
	guardrail_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	stage VARCHAR(32) NOT NULL, 
	action VARCHAR(32) NOT NULL, 
	action_endpoint_id VARCHAR(36), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrails_pk PRIMARY KEY (guardrail_id), 
	CONSTRAINT fk_guardrails_scorer_version FOREIGN KEY(scorer_id, scorer_version) REFERENCES scorer_versions (scorer_id, scorer_version), 
	CONSTRAINT fk_guardrails_action_endpoint_id FOREIGN KEY(action_endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE SET NULL
);
CREATE TABLE input_tags (
	input_uuid VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	value VARCHAR(500) NOT NULL, 
	CONSTRAINT input_tags_pk PRIMARY KEY (input_uuid, name)
);
CREATE TABLE inputs (
	input_uuid VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, step BIGINT DEFAULT '0' NOT NULL, 
	CONSTRAINT inputs_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE issue_categories (
	issue_id VARCHAR(36) NOT NULL, 
	category_hash VARCHAR(64) NOT NULL, 
	category TEXT NOT NULL, 
	CONSTRAINT issue_categories_pk PRIMARY KEY (issue_id, category_hash), 
	CONSTRAINT fk_issue_categories_issue_id FOREIGN KEY(issue_id) REFERENCES issues (issue_id) ON DELETE CASCADE
);
CREATE TABLE issues (
	issue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	description TEXT NOT NULL, 
	status VARCHAR(50) NOT NULL, 
	severity VARCHAR(50), 
	root_causes TEXT, 
	source_run_id VARCHAR(32), 
	categories TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	created_by VARCHAR(255), last_seen_timestamp BIGINT, last_updated_by VARCHAR(255), metadata TEXT, 
	CONSTRAINT issues_pk PRIMARY KEY (issue_id), 
	CONSTRAINT fk_issues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT fk_issues_source_run_id FOREIGN KEY(source_run_id) REFERENCES runs (run_uuid) ON DELETE SET NULL
);
CREATE TABLE job_locks (
	lock_key VARCHAR(255) NOT NULL, 
	job_id VARCHAR(36) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	CONSTRAINT job_locks_pk PRIMARY KEY (lock_key), 
	CONSTRAINT fk_job_locks_job_id FOREIGN KEY(job_id) REFERENCES jobs (id) ON DELETE CASCADE
);
CREATE TABLE "jobs" (
	id VARCHAR(36) NOT NULL, 
	creation_time BIGINT NOT NULL, 
	job_name VARCHAR(500) NOT NULL, 
	params TEXT NOT NULL, 
	timeout FLOAT, 
	status INTEGER NOT NULL, 
	result TEXT, 
	retry_count INTEGER NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, status_details JSON, creator VARCHAR(255), executor_backend VARCHAR(255), lease_expires_at BIGINT, status_message TEXT, progress JSON, progress_updated_at BIGINT, token_hash VARCHAR(64), scoped_permissions JSON, next_attempt_at BIGINT, 
	CONSTRAINT jobs_pk PRIMARY KEY (id)
);
CREATE TABLE label_schemas (
	schema_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	type VARCHAR(16) NOT NULL, 
	instruction TEXT, 
	enable_comment BOOLEAN DEFAULT '0' NOT NULL, 
	input_type VARCHAR(32) NOT NULL, 
	input_config TEXT NOT NULL, 
	created_by VARCHAR(255), 
	created_time BIGINT NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	is_default BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT label_schemas_pk PRIMARY KEY (schema_id), 
	CONSTRAINT fk_label_schemas_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_label_schemas_exp_name UNIQUE (experiment_id, name)
);
CREATE TABLE "latest_metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT, 
	step BIGINT NOT NULL, 
	is_nan BOOLEAN NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT latest_metric_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "latest_metrics" VALUES('frame_accuracy',5.65977742448330656266e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('root',6.64809178641050269042e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin',0.598049157369476,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.571537083673645,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex',6.03293636217423379086e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds',5.54014939820253626834e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds_inv',5.30387015086130397811e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads',5.3298963482641137368e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.509361710092288,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads',3.60302054133324278772e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',3.36674129399200938728e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths',4.24090598611124081074e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',3.96279542222516711902e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('underseg',8.41038722659391280167e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('overseg',6.42866758094524204381e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('seg',6.42866758094524204381e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.598049157369476,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.571537083673645,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',4.24090598611124081074e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',3.96279542222516711902e-01,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('wall_seconds',4.42884669400007169315e+00,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',0.899505582,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',1.11218100000010089445e-03,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',3.7085172760000002512e+00,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('root_low',0.627148955479,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('root_high',0.702469401803,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.008538958406,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.858704805605,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.307607021899,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.008538958406,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.858704805605,1798144296755,0,0,'8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',6.48648648648648684655e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('root',7.11158317468822742668e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin',7.22737162443069736106e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin_inv',6.77800773728347349944e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex',6.8289699394980607483e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds',6.64117601322363082516e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds_inv',6.2406967362888610129e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads',6.44113299950733186882e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads_inv',6.04065372257256316679e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads',4.73573142485684883684e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',4.33525214792207902458e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths',5.57415410705896841037e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',5.10277323554228723345e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('underseg',9.24267629007420321585e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('overseg',7.43981414105802763003e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('seg',7.43981414105802763003e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',7.22737162443069736106e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',6.77800773728347349944e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',5.57415410705896841037e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',5.10277323554228723345e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('wall_seconds',2.27852494999979171552e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',8.55042300000000365933e-01,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',7.43909720000004437423e-02,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',6.97586070000002500535e-02,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('root_low',0.015333385405,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.515613593887,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin_high',0.929860730999,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.38245135935,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',0.973150188106,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.17926480425,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.367982589696,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths_high',0.746848231716,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.186012362977,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.834542284131,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.683722654512,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.515613593887,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',0.929860730999,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.38245135935,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',0.973150188106,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.367982589696,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',0.746848231716,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.186012362977,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.834542284131,1798144296817,0,0,'09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('root',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('majmin',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('mirex',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('thirds',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('thirds_inv',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('triads',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('tetrads',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('sevenths',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('underseg',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('overseg',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('seg',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.75,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('wall_seconds',0.00459829900000841,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('n_items',1.0,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144306653,0,0,'185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('root',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('majmin',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('mirex',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('thirds',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('thirds_inv',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('triads',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('tetrads',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('sevenths',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('underseg',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('overseg',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('seg',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.75,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('wall_seconds',2.96122800000375718809e-03,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('n_items',1.0,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144309469,0,0,'da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',5.18282988871224148397e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('root',6.18201618093999427649e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin',5.6494627005209030468e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin_inv',5.36304129777075311302e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex',5.79598094807053376698e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds',5.117149345080284073e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds_inv',4.86188665140850462265e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads',5.03487886340386769923e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads_inv',4.77961616973208658354e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads',0.34148748274844,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.315961213381262,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths',4.0194506058353690614e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.371899573104219,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('underseg',7.46772613640649840505e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('overseg',7.12878672724701401008e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('seg',6.5967613394681290373e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',5.6494627005209030468e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',5.36304129777075311302e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',4.0194506058353690614e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.371899573104219,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('wall_seconds',0.098474900000042,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',8.51636924000000905543e-01,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',4.17687000000555030965e-04,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',3.70428582100000092225e+00,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('root_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.98547108744,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.366751510267,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.98547108744,1798144310799,0,0,'000d228ecb7745e888d11f00119ea63e');
INSERT INTO "latest_metrics" VALUES('beat_f',2.6992651215375917939e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('downbeat_f',6.66666666666666657414e-02,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlc',2.66163793103448287347e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlt',3.30280172413793093877e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlc',2.66163793103448287347e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlt',3.77155172413793093877e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil',1.99164196952036243182e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil_best',2.66906465611669252435e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('goto',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('p_score',4.2887931034482762449e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('information_gain',1.38300163805532450034e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('wall_seconds',8.96188500999983261863e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',7.30878006000002855557e-01,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',5.32680999999257664967e-04,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',0.000722734999998309,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('beat_f_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('beat_f_high',0.78348990313,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('downbeat_f_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('downbeat_f_high',0.913746982412,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlc_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlc_high',1.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlt_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cmlt_high',0.953267581353,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlc_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlc_high',1.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlt_low',0.349771110482,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('amlt_high',0.404539234345,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil_high',0.436368420777,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil_best_low',0.021635440657,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('cemgil_best_high',0.512177490567,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('goto_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('goto_high',0.841886116992,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('p_score_low',0.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('p_score_high',1.0,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('information_gain_low',0.056519344781,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('information_gain_high',0.22008098283,1798144310879,0,0,'4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('root',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds_inv',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('overseg',4.1666666666666668517e-01,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('seg',4.1666666666666668517e-01,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.65,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('wall_seconds',0.478362661999995,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',8.52886560999999931986e-01,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',7.06425359999998114801e-02,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',3.59958517999995564196e-01,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('n_items',4.0,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('root_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('root_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.158113883008,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.20489658773,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('overseg_high',0.628436745603,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('seg_low',0.20489658773,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('seg_high',0.628436745603,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.431307295591,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.868692704409,1798144310933,0,0,'48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',9.41666666666666651863e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('root',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin_inv',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds_inv',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads_inv',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('overseg',8.15789871504157271253e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('seg',8.15789871504157271253e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',9.45820105820105783145e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('wall_seconds',8.18321928000045772932e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',1.67826100000212363738e-03,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',0.717073067000003,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',7.11430163999999365387e-01,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('n_items',4.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.624011548262,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('root_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.158113883008,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.650782608091,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311006,0,0,'bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('root',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('majmin',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('mirex',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('thirds',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('thirds_inv',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('triads',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('tetrads',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('sevenths',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('overseg',1.0,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('seg',1.0,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.5,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('wall_seconds',3.38939170000003286986e-01,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',1.06549100000208341043e-03,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',5.88654999997828554114e-04,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',2.57853994999997837567e-01,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311075,0,0,'9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "latest_metrics" VALUES('key_score',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('exact',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('tonic',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('wall_seconds',0.0906276099999559,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',7.55855000001304233592e-04,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',0.000426670999999601,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',5.97686700000110704422e-03,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('key_score_low',0.158113883008,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('key_score_high',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('exact_low',0.158113883008,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('exact_high',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('tonic_low',0.158113883008,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('tonic_high',1.0,1798144311116,0,0,'ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',9.33227344992050844574e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('root',9.51297335979043756637e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin',9.47596141362716193334e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin_inv',9.02659752647993807173e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex',8.51495352332452215549e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds',9.50711563887094102121e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds_inv',9.10663636193617120895e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads',8.44510714753510138841e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads_inv',8.04462787060033157615e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads',5.33480522283572566877e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',4.93432594590095585651e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths',0.627928904226833,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.580790817075165,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('underseg',9.73428714115788684679e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('overseg',9.52759327442703862764e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('seg',9.52759327442703862764e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',9.47596141362716193334e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',9.02659752647993807173e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.627928904226833,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.580790817075165,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('wall_seconds',1.02438043000006473448e-01,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',0.851340469,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',5.49635000002268725438e-04,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',6.97794790000014764075e-02,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('n_items',2.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.791734296198,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('root_low',0.739692149265,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.758177417308,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.21076804566,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.746733427884,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.209545928882,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.122791397618,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.205117750134,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.48990418958,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.67167744457,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.930246480338,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.733873392458,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('seg_low',0.733873392458,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.758177417308,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.21076804566,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.205117750134,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.48990418958,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.67167744457,1798144311156,0,0,'0a276cda47034b6789309a35d12c7eae');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',1.66666666666666664353e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('root',2.01333333333333280856e-01,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin_inv',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds_inv',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads_inv',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('overseg',0.27,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('seg',0.27,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',2.13333333333333326209e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('wall_seconds',1.25679978999983177345e-01,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',1.7219370000027822698e-03,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',3.64156999999920572008e-04,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',1.32313749999930507783e-02,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('n_items',4.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',0.228436745603,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('root_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('root_high',0.575390755,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.158113883008,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',0.292399034372,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',0.841886116992,1798144311209,0,0,'3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.975,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('root',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin_inv',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds_inv',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads_inv',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('overseg',0.91,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('seg',0.91,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',9.78666666666666684726e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('wall_seconds',6.33152368000082788057e-01,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',7.64759649999966484301e-02,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('n_items',4.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.657344881596,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('root_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.158113883008,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('seg_low',0.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.707600965628,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311258,0,0,'54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "latest_metrics" VALUES('frame_accuracy',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('root',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin_inv',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds_inv',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads_inv',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads_inv',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths_inv',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('underseg',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('overseg',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('seg',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass',0.5,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('wall_seconds',8.82471400000213179737e-02,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('load_cpu_seconds',2.43332499999837637005e-03,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('fit_cpu_seconds',4.82554000001300664735e-04,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('predict_cpu_seconds',1.2453100000016092963e-03,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('n_items',4.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('n_failed',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('frame_accuracy_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('root_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('root_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin_inv_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('majmin_inv_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds_inv_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('thirds_inv_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads_inv_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('triads_inv_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('tetrads_inv_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('sevenths_inv_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('underseg_low',0.158113883008,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('underseg_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('overseg_low',0.158113883008,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('overseg_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('seg_low',0.158113883008,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('seg_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
INSERT INTO "latest_metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311320,0,0,'096810762eaf40d2a519994544964535');
CREATE TABLE logged_model_metrics (
	model_id VARCHAR(36) NOT NULL, 
	metric_name VARCHAR(500) NOT NULL, 
	metric_timestamp_ms BIGINT NOT NULL, 
	metric_step BIGINT NOT NULL, 
	metric_value FLOAT, 
	experiment_id INTEGER NOT NULL, 
	run_id VARCHAR(32) NOT NULL, 
	dataset_uuid VARCHAR(36), 
	dataset_name VARCHAR(500), 
	dataset_digest VARCHAR(36), 
	CONSTRAINT logged_model_metrics_pk PRIMARY KEY (model_id, metric_name, metric_timestamp_ms, metric_step, run_id), 
	CONSTRAINT fk_logged_model_metrics_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_metrics_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE, 
	CONSTRAINT fk_logged_model_metrics_run_id FOREIGN KEY(run_id) REFERENCES runs (run_uuid) ON DELETE CASCADE
);
CREATE TABLE logged_model_params (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	param_key VARCHAR(255) NOT NULL, 
	param_value TEXT NOT NULL, 
	CONSTRAINT logged_model_params_pk PRIMARY KEY (model_id, param_key), 
	CONSTRAINT fk_logged_model_params_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_params_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_model_tags (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	tag_key VARCHAR(255) NOT NULL, 
	tag_value TEXT NOT NULL, 
	CONSTRAINT logged_model_tags_pk PRIMARY KEY (model_id, tag_key), 
	CONSTRAINT fk_logged_model_tags_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_tags_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_models (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	artifact_location VARCHAR(1000) NOT NULL, 
	creation_timestamp_ms BIGINT NOT NULL, 
	last_updated_timestamp_ms BIGINT NOT NULL, 
	status INTEGER NOT NULL, 
	lifecycle_stage VARCHAR(32), 
	model_type VARCHAR(500), 
	source_run_id VARCHAR(32), 
	status_message VARCHAR(1000), 
	CONSTRAINT logged_models_pk PRIMARY KEY (model_id), 
	CONSTRAINT logged_models_lifecycle_stage_check CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT fk_logged_models_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE mcp_access_endpoints (
	id VARCHAR(36) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	server_name VARCHAR(256) NOT NULL, 
	server_version VARCHAR(128), 
	server_alias VARCHAR(256), 
	url VARCHAR(2048) NOT NULL, 
	transport_type VARCHAR(32) DEFAULT 'streamable-http' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_access_endpoints_pk PRIMARY KEY (id), 
	CONSTRAINT mcp_access_endpoints_server_fkey FOREIGN KEY(workspace, server_name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	CONSTRAINT mcp_server_aliases_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT mcp_server_aliases_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_tags_pk PRIMARY KEY (workspace, name, "key"), 
	CONSTRAINT mcp_server_tags_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_version_tags_pk PRIMARY KEY (workspace, name, version, "key"), 
	CONSTRAINT mcp_server_version_tags_version_fkey FOREIGN KEY(workspace, name, version) REFERENCES mcp_server_versions (workspace, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	version_major INTEGER NOT NULL, 
	version_minor INTEGER NOT NULL, 
	version_patch INTEGER NOT NULL, 
	version_prerelease_sort_key VARCHAR(512) NOT NULL, 
	server_json JSON NOT NULL, 
	status VARCHAR(20) DEFAULT 'draft' NOT NULL, 
	tools JSON, 
	source VARCHAR(512), 
	connect_options JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_server_versions_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT mcp_server_versions_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_servers (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	display_name VARCHAR(256), 
	description TEXT, 
	icons JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_servers_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE "metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	step BIGINT DEFAULT '0' NOT NULL, 
	is_nan BOOLEAN DEFAULT '0' NOT NULL, 
	CONSTRAINT metric_pk PRIMARY KEY ("key", timestamp, step, run_uuid, value, is_nan), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "metrics" VALUES('frame_accuracy',5.65977742448330656266e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('root',6.64809178641050269042e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin',0.598049157369476,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.571537083673645,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex',6.03293636217423379086e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds',5.54014939820253626834e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',5.30387015086130397811e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads',5.3298963482641137368e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.509361710092288,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads',3.60302054133324278772e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',3.36674129399200938728e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths',4.24090598611124081074e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',3.96279542222516711902e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('underseg',8.41038722659391280167e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('overseg',6.42866758094524204381e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('seg',6.42866758094524204381e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.598049157369476,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.571537083673645,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',4.24090598611124081074e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',3.96279542222516711902e-01,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',4.42884669400007169315e+00,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',0.899505582,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',1.11218100000010089445e-03,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',3.7085172760000002512e+00,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('root_low',0.627148955479,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('root_high',0.702469401803,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.008538958406,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.858704805605,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.307607021899,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.008538958406,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.858704805605,1798144296755,'8170e5f25b9e4b869c0260e67a2a5976',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',6.48648648648648684655e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('root',7.11158317468822742668e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin',7.22737162443069736106e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',6.77800773728347349944e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex',6.8289699394980607483e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds',6.64117601322363082516e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',6.2406967362888610129e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads',6.44113299950733186882e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads_inv',6.04065372257256316679e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads',4.73573142485684883684e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',4.33525214792207902458e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths',5.57415410705896841037e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',5.10277323554228723345e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('underseg',9.24267629007420321585e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('overseg',7.43981414105802763003e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('seg',7.43981414105802763003e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',7.22737162443069736106e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',6.77800773728347349944e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',5.57415410705896841037e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',5.10277323554228723345e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',2.27852494999979171552e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',8.55042300000000365933e-01,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',7.43909720000004437423e-02,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',6.97586070000002500535e-02,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('root_low',0.015333385405,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.515613593887,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin_high',0.929860730999,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.38245135935,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',0.973150188106,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.17926480425,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.367982589696,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',0.746848231716,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.186012362977,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.834542284131,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.683722654512,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.515613593887,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',0.929860730999,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.38245135935,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',0.973150188106,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.367982589696,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',0.746848231716,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.186012362977,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.834542284131,1798144296817,'09697643c1bb4a4281d161bfb2ad9df6',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('root',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('majmin',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('mirex',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('thirds',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('triads',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('underseg',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('overseg',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('seg',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.75,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',0.00459829900000841,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('n_items',1.0,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144306653,'185e4251d0f240a7b37e84e21beba6c7',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('root',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('majmin',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('mirex',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('thirds',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('triads',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('underseg',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('overseg',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('seg',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.75,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',2.96122800000375718809e-03,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('n_items',1.0,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144309469,'da4beb80afdf44ea8433b73ad9628e16',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',5.18282988871224148397e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('root',6.18201618093999427649e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin',5.6494627005209030468e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',5.36304129777075311302e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex',5.79598094807053376698e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds',5.117149345080284073e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',4.86188665140850462265e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads',5.03487886340386769923e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads_inv',4.77961616973208658354e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.34148748274844,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.315961213381262,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths',4.0194506058353690614e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.371899573104219,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('underseg',7.46772613640649840505e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('overseg',7.12878672724701401008e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('seg',6.5967613394681290373e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',5.6494627005209030468e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',5.36304129777075311302e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',4.0194506058353690614e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.371899573104219,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',0.098474900000042,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',8.51636924000000905543e-01,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',4.17687000000555030965e-04,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',3.70428582100000092225e+00,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('root_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.98547108744,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.366751510267,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.98547108744,1798144310799,'000d228ecb7745e888d11f00119ea63e',0,0);
INSERT INTO "metrics" VALUES('beat_f',2.6992651215375917939e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('downbeat_f',6.66666666666666657414e-02,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlc',2.66163793103448287347e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlt',3.30280172413793093877e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlc',2.66163793103448287347e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlt',3.77155172413793093877e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil',1.99164196952036243182e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil_best',2.66906465611669252435e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('goto',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('p_score',4.2887931034482762449e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('information_gain',1.38300163805532450034e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',8.96188500999983261863e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',7.30878006000002855557e-01,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',5.32680999999257664967e-04,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',0.000722734999998309,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('beat_f_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('beat_f_high',0.78348990313,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('downbeat_f_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('downbeat_f_high',0.913746982412,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlc_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlc_high',1.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlt_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cmlt_high',0.953267581353,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlc_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlc_high',1.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlt_low',0.349771110482,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('amlt_high',0.404539234345,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil_high',0.436368420777,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil_best_low',0.021635440657,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('cemgil_best_high',0.512177490567,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('goto_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('goto_high',0.841886116992,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('p_score_low',0.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('p_score_high',1.0,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('information_gain_low',0.056519344781,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('information_gain_high',0.22008098283,1798144310879,'4d3bb48f0d2e43d4abef84a777054d70',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('root',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('overseg',4.1666666666666668517e-01,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('seg',4.1666666666666668517e-01,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.65,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',0.478362661999995,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',8.52886560999999931986e-01,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',7.06425359999998114801e-02,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',3.59958517999995564196e-01,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('n_items',4.0,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('root_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('root_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.158113883008,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.20489658773,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('overseg_high',0.628436745603,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.20489658773,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('seg_high',0.628436745603,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.431307295591,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.868692704409,1798144310933,'48ec14396a5849ff951a3c7e3230e087',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',9.41666666666666651863e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('root',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads_inv',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('overseg',8.15789871504157271253e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('seg',8.15789871504157271253e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',9.45820105820105783145e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',8.18321928000045772932e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',1.67826100000212363738e-03,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',0.717073067000003,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',7.11430163999999365387e-01,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('n_items',4.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.624011548262,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('root_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.158113883008,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.650782608091,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311006,'bc5c5b6e536c4f4c81738803d8c8c0b9',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('root',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('majmin',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('mirex',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('thirds',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('triads',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('overseg',1.0,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('seg',1.0,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.5,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',3.38939170000003286986e-01,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',1.06549100000208341043e-03,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',5.88654999997828554114e-04,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',2.57853994999997837567e-01,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311075,'9654ab3dec534bd2a8668f818b770c2b',0,0);
INSERT INTO "metrics" VALUES('key_score',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('exact',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('tonic',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',0.0906276099999559,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',7.55855000001304233592e-04,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',0.000426670999999601,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',5.97686700000110704422e-03,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('key_score_low',0.158113883008,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('key_score_high',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('exact_low',0.158113883008,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('exact_high',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('tonic_low',0.158113883008,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('tonic_high',1.0,1798144311116,'ae34b8ebf1514b6daecea75a63fad89e',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',9.33227344992050844574e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('root',9.51297335979043756637e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin',9.47596141362716193334e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',9.02659752647993807173e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex',8.51495352332452215549e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds',9.50711563887094102121e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',9.10663636193617120895e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads',8.44510714753510138841e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads_inv',8.04462787060033157615e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads',5.33480522283572566877e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',4.93432594590095585651e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.627928904226833,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.580790817075165,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('underseg',9.73428714115788684679e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('overseg',9.52759327442703862764e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('seg',9.52759327442703862764e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',9.47596141362716193334e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',9.02659752647993807173e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.627928904226833,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.580790817075165,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',1.02438043000006473448e-01,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',0.851340469,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',5.49635000002268725438e-04,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',6.97794790000014764075e-02,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('n_items',2.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.791734296198,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('root_low',0.739692149265,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.758177417308,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.21076804566,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.746733427884,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.209545928882,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.122791397618,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.205117750134,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.48990418958,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.67167744457,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.930246480338,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.733873392458,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.733873392458,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.758177417308,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.21076804566,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.205117750134,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.48990418958,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.67167744457,1798144311156,'0a276cda47034b6789309a35d12c7eae',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',1.66666666666666664353e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('root',2.01333333333333280856e-01,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads_inv',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('overseg',0.27,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('seg',0.27,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',2.13333333333333326209e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',1.25679978999983177345e-01,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',1.7219370000027822698e-03,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',3.64156999999920572008e-04,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',1.32313749999930507783e-02,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('n_items',4.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',0.228436745603,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('root_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('root_high',0.575390755,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.158113883008,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',0.292399034372,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',0.841886116992,1798144311209,'3a132f05817b4ad78c74ab8d722a0742',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.975,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('root',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads_inv',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('overseg',0.91,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('seg',0.91,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',9.78666666666666684726e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',6.33152368000082788057e-01,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',7.64759649999966484301e-02,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('n_items',4.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.657344881596,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('root_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.158113883008,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.707600965628,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311258,'54fc45dedb844b48ac4a6df336a48037',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('root',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin_inv',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds_inv',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads_inv',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('underseg',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('overseg',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('seg',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass',0.5,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('wall_seconds',8.82471400000213179737e-02,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('load_cpu_seconds',2.43332499999837637005e-03,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('fit_cpu_seconds',4.82554000001300664735e-04,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('predict_cpu_seconds',1.2453100000016092963e-03,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('n_items',4.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('n_failed',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('frame_accuracy_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('root_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('root_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('majmin_inv_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('thirds_inv_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads_inv_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('triads_inv_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('tetrads_inv_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('sevenths_inv_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('underseg_low',0.158113883008,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('underseg_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('overseg_low',0.158113883008,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('overseg_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('seg_low',0.158113883008,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('seg_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_majmin_bass_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_low',0.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
INSERT INTO "metrics" VALUES('mirex_sevenths_bass_high',1.0,1798144311320,'096810762eaf40d2a519994544964535',0,0);
CREATE TABLE "model_definitions" (
	model_definition_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	secret_id VARCHAR(36), 
	provider VARCHAR(64) NOT NULL, 
	model_name VARCHAR(256) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_definitions_pk PRIMARY KEY (model_definition_id), 
	CONSTRAINT fk_model_definitions_secret_id FOREIGN KEY(secret_id) REFERENCES secrets (secret_id) ON DELETE SET NULL, 
	CONSTRAINT uq_model_definitions_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE "model_version_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_tag_pk PRIMARY KEY (workspace, "key", name, version), 
	CONSTRAINT fk_model_version_tags_model_versions FOREIGN KEY(workspace, name, version) REFERENCES model_versions (workspace, name, version) ON UPDATE CASCADE
);
CREATE TABLE "model_versions" (
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	user_id VARCHAR(256), 
	current_stage VARCHAR(20), 
	source VARCHAR(500), 
	run_id VARCHAR(32), 
	status VARCHAR(20), 
	status_message VARCHAR(500), 
	run_link VARCHAR(500), 
	storage_location VARCHAR(500), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT fk_model_versions_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE online_scoring_configs (
	online_scoring_config_id VARCHAR(36) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	sample_rate FLOAT NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	filter_string TEXT, 
	CONSTRAINT online_scoring_config_pk PRIMARY KEY (online_scoring_config_id), 
	CONSTRAINT fk_online_scoring_configs_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE, 
	CONSTRAINT fk_online_scoring_configs_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
CREATE TABLE "params" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000) NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT param_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "params" VALUES('method','chord_template','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('method.smoothing_seconds','1.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('dataset','demo','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('dataset.detune','0.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('dataset.seed','0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('dataset.size','2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('dataset.font','None','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('executor','local','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('train','None','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('seed','0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('folds','2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('limit','None','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('jobs','None','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('tracking','True','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('name','pair','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('tags','[''paper'', ''v2'']','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "params" VALUES('method','hpss_tuning','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.tied_roots','True','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.no_chord','True','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.bigram_prior','1.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.variance_floor','0.01','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.prior_frames','1.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.covariance','full','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.tuning_candidates','7','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.hpss','iterative','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.hpss_seconds','0.232','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.rate','4410','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('method.chroma','log','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('dataset','demo','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('dataset.detune','0.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('dataset.seed','0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('dataset.size','2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('dataset.font','None','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('executor','local','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('train','None','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('seed','0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('folds','2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('limit','None','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('jobs','None','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('tracking','True','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('name','pair','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('tags','[''paper'', ''v2'']','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "params" VALUES('task','chords','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "params" VALUES('reference','reference.lab','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "params" VALUES('estimate','estimate.lab','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "params" VALUES('name','outside','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "params" VALUES('task','chords','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "params" VALUES('name','objects','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "params" VALUES('dataset','notebook','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "params" VALUES('method','chord_template','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('method.smoothing_seconds','2.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('dataset','demo','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('dataset.detune','0.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('dataset.seed','0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('dataset.size','2','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('dataset.font','None','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('executor','inline','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('train','None','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('seed','0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('folds','2','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('limit','None','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('jobs','None','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('tracking','False','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "params" VALUES('method','steady_beats','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('method.tempo','120.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('dataset','demo','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('dataset.size','2','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('dataset.seconds','20.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('dataset.font','None','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('dataset.seed','0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('executor','inline','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('train','None','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('seed','0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('folds','2','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('limit','None','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('jobs','None','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('tracking','False','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "params" VALUES('method','hpss_tuning','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.tied_roots','True','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.no_chord','True','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.bigram_prior','1.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.variance_floor','0.01','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.prior_frames','1.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.covariance','full','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.tuning_candidates','7','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.hpss','iterative','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.hpss_seconds','0.232','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.rate','4410','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method.chroma','log','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('dataset','my_songs','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('dataset.root','songs','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('executor','inline','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('train','demo','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('train.detune','0.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('train.seed','0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('train.size','2','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('train.font','None','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('seed','0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('folds','2','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('limit','None','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('jobs','None','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('tracking','False','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "params" VALUES('method','nearest_chord','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('method.neighbours','15','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('dataset','my_songs','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('dataset.root','songs','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('executor','inline','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('train','None','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('seed','0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('folds','2','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('limit','None','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('jobs','None','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('tracking','False','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('name','nearest','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('tags','[''paper'']','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "params" VALUES('method','my_tool','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.command','[''python3'', ''my_tool.py'', ''{audio}'', ''{out}'']','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.task','chords','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.folder','/BENCH_HOME','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.suffix','None','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.watch','[]','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method.timeout','3600.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('dataset','my_songs','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('dataset.root','songs','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('executor','inline','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('train','None','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('seed','0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('folds','2','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('limit','2','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('jobs','None','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('tracking','False','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "params" VALUES('method','key_profile','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('method.power','0.5','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('dataset','gtzan_key','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('dataset.root','/BENCH_HOME/clips','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('executor','inline','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('train','None','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('seed','0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('folds','2','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('limit','None','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('jobs','None','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('tracking','False','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "params" VALUES('method','hpss_tuning','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.tied_roots','True','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.no_chord','True','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.bigram_prior','1.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.variance_floor','0.01','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.prior_frames','1.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.covariance','full','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.tuning_candidates','7','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.hpss','iterative','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.hpss_seconds','0.232','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.rate','4410','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method.chroma','log','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('dataset','demo','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('dataset.detune','0.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('dataset.seed','0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('dataset.size','2','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('dataset.font','None','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('executor','inline','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('train','None','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('seed','0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('folds','2','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('limit','None','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('jobs','None','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('tracking','False','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('model','/BENCH_HOME/hmm.model','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "params" VALUES('method','forest','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('method.leaf','10','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('method.seed','0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('dataset','my_songs','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('dataset.root','songs','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('executor','inline','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('train','None','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('seed','0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('folds','2','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('limit','None','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('jobs','None','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('tracking','False','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('model','/BENCH_HOME/forest.model','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "params" VALUES('method','forest','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('method.leaf','1,10','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('method.seed','0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('dataset','my_songs','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('dataset.root','songs','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('executor','inline','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('train','None','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('seed','0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('folds','2','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('limit','None','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('jobs','None','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('tracking','False','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('name','tuned','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('tags','[''paper'']','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "params" VALUES('method','OneChord','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('method.label','G','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('dataset','my_songs','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('dataset.root','songs','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('executor','inline','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('train','None','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('seed','0','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('folds','2','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('limit','None','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('jobs','None','096810762eaf40d2a519994544964535');
INSERT INTO "params" VALUES('tracking','False','096810762eaf40d2a519994544964535');
CREATE TABLE "registered_model_aliases" (
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_alias_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT fk_registered_model_aliases_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE "registered_model_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_tag_pk PRIMARY KEY (workspace, "key", name), 
	CONSTRAINT fk_registered_model_tags_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE "registered_models" (
	name VARCHAR(256) NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE review_queue_items (
	queue_id VARCHAR(36) NOT NULL, 
	item_type VARCHAR(16) NOT NULL, 
	item_id VARCHAR(50) NOT NULL, 
	status VARCHAR(16) NOT NULL, 
	completed_by VARCHAR(250), 
	completed_time_ms BIGINT, 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	CONSTRAINT review_queue_items_pk PRIMARY KEY (queue_id, item_id), 
	CONSTRAINT fk_review_queue_items_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_label_schemas (
	queue_id VARCHAR(36) NOT NULL, 
	schema_id VARCHAR(36) NOT NULL, 
	CONSTRAINT review_queue_label_schemas_pk PRIMARY KEY (queue_id, schema_id), 
	CONSTRAINT fk_review_queue_label_schemas_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_users (
	queue_id VARCHAR(36) NOT NULL, 
	user_id VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queue_users_pk PRIMARY KEY (queue_id, user_id), 
	CONSTRAINT fk_review_queue_users_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queues (
	queue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	queue_type VARCHAR(16) NOT NULL, 
	created_by VARCHAR(255), 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	name_key VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queues_pk PRIMARY KEY (queue_id), 
	CONSTRAINT fk_review_queues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_review_queues_experiment_name_key UNIQUE (experiment_id, name_key)
);
CREATE TABLE "runs" (
	run_uuid VARCHAR(32) NOT NULL, 
	name VARCHAR(250), 
	source_type VARCHAR(20), 
	source_name VARCHAR(500), 
	entry_point_name VARCHAR(50), 
	user_id VARCHAR(256), 
	status VARCHAR(9), 
	start_time BIGINT, 
	end_time BIGINT, 
	source_version VARCHAR(50), 
	lifecycle_stage VARCHAR(20), 
	artifact_uri VARCHAR(200), 
	experiment_id INTEGER, deleted_time BIGINT, 
	CONSTRAINT run_pk PRIMARY KEY (run_uuid), 
	CONSTRAINT source_type CHECK (source_type IN ('NOTEBOOK', 'JOB', 'LOCAL', 'UNKNOWN', 'PROJECT')), 
	CONSTRAINT runs_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CHECK (status IN ('SCHEDULED', 'FAILED', 'FINISHED', 'RUNNING', 'KILLED'))
);
INSERT INTO "runs" VALUES('29950e445fbf49b0bc516f8514a3f706','sweep 20261224-203130-103622','UNKNOWN','','','unknown','FINISHED',1798144290433,1798144296805,'','active','file:///BENCH_HOME/mlartifacts/29950e445fbf49b0bc516f8514a3f706/artifacts',1,NULL);
INSERT INTO "runs" VALUES('8170e5f25b9e4b869c0260e67a2a5976','pair','UNKNOWN','','','unknown','FINISHED',1798144290433,1798144294861,'','active','file:///BENCH_HOME/mlartifacts/8170e5f25b9e4b869c0260e67a2a5976/artifacts',1,NULL);
INSERT INTO "runs" VALUES('09697643c1bb4a4281d161bfb2ad9df6','pair','UNKNOWN','','','unknown','FINISHED',1798144295643,1798144295870,'','active','file:///BENCH_HOME/mlartifacts/09697643c1bb4a4281d161bfb2ad9df6/artifacts',1,NULL);
INSERT INTO "runs" VALUES('185e4251d0f240a7b37e84e21beba6c7','outside on reference.lab','UNKNOWN','','','unknown','FINISHED',1798144304120,1798144304124,'','active','file:///BENCH_HOME/mlartifacts/185e4251d0f240a7b37e84e21beba6c7/artifacts',1,NULL);
INSERT INTO "runs" VALUES('da4beb80afdf44ea8433b73ad9628e16','objects on notebook','UNKNOWN','','','unknown','FINISHED',1798144307038,1798144307040,'','active','file:///BENCH_HOME/mlartifacts/da4beb80afdf44ea8433b73ad9628e16/artifacts',1,NULL);
INSERT INTO "runs" VALUES('000d228ecb7745e888d11f00119ea63e','chord_template on demo','UNKNOWN','','','unknown','FINISHED',1798144298544,1798144298642,'','active','file:///BENCH_HOME/mlartifacts/000d228ecb7745e888d11f00119ea63e/artifacts',1,NULL);
INSERT INTO "runs" VALUES('4d3bb48f0d2e43d4abef84a777054d70','steady_beats on demo','UNKNOWN','','','unknown','FINISHED',1798144299101,1798144299997,'','active','file:///BENCH_HOME/mlartifacts/4d3bb48f0d2e43d4abef84a777054d70/artifacts',1,NULL);
INSERT INTO "runs" VALUES('48ec14396a5849ff951a3c7e3230e087','hpss_tuning on my_songs','UNKNOWN','','','unknown','FINISHED',1798144300287,1798144300765,'','active','file:///BENCH_HOME/mlartifacts/48ec14396a5849ff951a3c7e3230e087/artifacts',1,NULL);
INSERT INTO "runs" VALUES('bc5c5b6e536c4f4c81738803d8c8c0b9','nearest','UNKNOWN','','','unknown','FINISHED',1798144300958,1798144301776,'','active','file:///BENCH_HOME/mlartifacts/bc5c5b6e536c4f4c81738803d8c8c0b9/artifacts',1,NULL);
INSERT INTO "runs" VALUES('9654ab3dec534bd2a8668f818b770c2b','my_tool on my_songs','UNKNOWN','','','unknown','FINISHED',1798144302025,1798144302363,'','active','file:///BENCH_HOME/mlartifacts/9654ab3dec534bd2a8668f818b770c2b/artifacts',1,NULL);
INSERT INTO "runs" VALUES('ae34b8ebf1514b6daecea75a63fad89e','key_profile on gtzan_key','UNKNOWN','','','unknown','FINISHED',1798144302464,1798144302554,'','active','file:///BENCH_HOME/mlartifacts/ae34b8ebf1514b6daecea75a63fad89e/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0a276cda47034b6789309a35d12c7eae','hpss_tuning on demo','UNKNOWN','','','unknown','FINISHED',1798144303409,1798144303511,'','active','file:///BENCH_HOME/mlartifacts/0a276cda47034b6789309a35d12c7eae/artifacts',1,NULL);
INSERT INTO "runs" VALUES('3a132f05817b4ad78c74ab8d722a0742','forest on my_songs','UNKNOWN','','','unknown','FINISHED',1798144303719,1798144303844,'','active','file:///BENCH_HOME/mlartifacts/3a132f05817b4ad78c74ab8d722a0742/artifacts',1,NULL);
INSERT INTO "runs" VALUES('54fc45dedb844b48ac4a6df336a48037','tuned','UNKNOWN','','','unknown','FINISHED',1798144302635,1798144303268,'','active','file:///BENCH_HOME/mlartifacts/54fc45dedb844b48ac4a6df336a48037/artifacts',1,NULL);
INSERT INTO "runs" VALUES('096810762eaf40d2a519994544964535','OneChord on my_songs','UNKNOWN','','','unknown','FINISHED',1798144306739,1798144306827,'','active','file:///BENCH_HOME/mlartifacts/096810762eaf40d2a519994544964535/artifacts',1,NULL);
CREATE TABLE scheduler_leases (
	lease_key VARCHAR(255) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	ttl_seconds INTEGER NOT NULL, 
	CONSTRAINT scheduler_leases_pk PRIMARY KEY (lease_key)
);
CREATE TABLE scorer_versions (
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	serialized_scorer TEXT NOT NULL, 
	creation_time BIGINT, 
	CONSTRAINT scorer_version_pk PRIMARY KEY (scorer_id, scorer_version), 
	CONSTRAINT fk_scorer_versions_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE
);
CREATE TABLE scorers (
	experiment_id INTEGER NOT NULL, 
	scorer_name VARCHAR(256) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	CONSTRAINT scorer_pk PRIMARY KEY (scorer_id), 
	CONSTRAINT fk_scorers_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE "secrets" (
	secret_id VARCHAR(36) NOT NULL, 
	secret_name VARCHAR(255) NOT NULL, 
	encrypted_value BLOB NOT NULL, 
	wrapped_dek BLOB NOT NULL, 
	kek_version INTEGER NOT NULL, 
	masked_value VARCHAR(500) NOT NULL, 
	provider VARCHAR(64), 
	auth_config TEXT, 
	description TEXT, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT secrets_pk PRIMARY KEY (secret_id), 
	CONSTRAINT uq_secrets_workspace_secret_name UNIQUE (workspace, secret_name)
);
CREATE TABLE skill_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT skill_aliases_pk PRIMARY KEY (workspace, organization, name, alias), 
	CONSTRAINT skill_aliases_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_tags_pk PRIMARY KEY (workspace, organization, name, "key"), 
	CONSTRAINT skill_tags_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_version_tags_pk PRIMARY KEY (workspace, organization, name, version, "key"), 
	CONSTRAINT skill_version_tags_version_fkey FOREIGN KEY(workspace, organization, name, version) REFERENCES skill_versions (workspace, organization, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	source_type VARCHAR(20), 
	source VARCHAR(2048), 
	ref VARCHAR(2048), 
	subpath VARCHAR(2048), 
	digest VARCHAR(64), 
	status VARCHAR(20) DEFAULT 'active' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skill_versions_pk PRIMARY KEY (workspace, organization, name, version), 
	CONSTRAINT skill_versions_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skills (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	description TEXT, 
	icons JSON, 
	search_text TEXT, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skills_pk PRIMARY KEY (workspace, organization, name)
);
CREATE TABLE span_metrics (
	trace_id VARCHAR(50) NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT span_metrics_pk PRIMARY KEY (trace_id, span_id, "key"), 
	CONSTRAINT fk_span_metrics_span FOREIGN KEY(trace_id, span_id) REFERENCES spans (trace_id, span_id) ON DELETE CASCADE
);
CREATE TABLE "spans" (
	trace_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	parent_span_id VARCHAR(50), 
	name TEXT, 
	type VARCHAR(500), 
	status VARCHAR(50) NOT NULL, 
	start_time_unix_nano BIGINT NOT NULL, 
	end_time_unix_nano BIGINT, 
	duration_ns BIGINT GENERATED ALWAYS AS (end_time_unix_nano - start_time_unix_nano) STORED, 
	content TEXT NOT NULL, 
	input_cost FLOAT, 
	output_cost FLOAT, 
	total_cost FLOAT, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	CONSTRAINT spans_pk PRIMARY KEY (trace_id, span_id), 
	CONSTRAINT fk_spans_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_spans_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE sql_assessment_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_assessment_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_span_cost_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_span_cost_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_metric_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	trace_status VARCHAR(50), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	p50_value FLOAT, 
	p90_value FLOAT, 
	p99_value FLOAT, 
	CONSTRAINT sql_trace_metric_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_rollup_rebuild_queue (
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	rollup_family VARCHAR(50) NOT NULL, 
	CONSTRAINT sql_trace_rollup_rebuild_queue_pk PRIMARY KEY (experiment_id, rollup_day, rollup_family)
);
CREATE TABLE "tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT tag_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "tags" VALUES('bench.sweep','20261224-203130-103622','29950e445fbf49b0bc516f8514a3f706');
INSERT INTO "tags" VALUES('mlflow.runName','sweep 20261224-203130-103622','29950e445fbf49b0bc516f8514a3f706');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203134-a73e73','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.format','1','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.task','chords','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.method','chord_template','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.dataset','demo','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.command','bench run method=chord_template dataset=demo dataset.size=2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.data_fingerprint','fe0570fa78af66adf9a2a9b8e0ca327a','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.name','pair','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.tags','paper,v2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.python','3.11.7','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.numba','0.68.1','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.dirty','false','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.mido','1.3.3','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('version.method_source','2fd510821ff7','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('mlflow.parentRunId','29950e445fbf49b0bc516f8514a3f706','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('mlflow.runName','pair','8170e5f25b9e4b869c0260e67a2a5976');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203135-ad411c','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.format','1','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.task','chords','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.method','hpss_tuning','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.dataset','demo','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.command','bench run method=hpss_tuning dataset=demo dataset.size=2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.data_fingerprint','fe0570fa78af66adf9a2a9b8e0ca327a','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.name','pair','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.tags','paper,v2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.python','3.11.7','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.numba','0.68.1','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.dirty','false','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.mido','1.3.3','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('version.method_source','0cf657985d1e','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('mlflow.parentRunId','29950e445fbf49b0bc516f8514a3f706','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('mlflow.runName','pair','09697643c1bb4a4281d161bfb2ad9df6');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203144-b1d51f','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.format','1','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.task','chords','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.method','outside','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.dataset','reference.lab','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.command','bench score task=chords reference=reference.lab estimate=estimate.lab name=outside','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.data_fingerprint','4044c049cbc50fa26fd4bb6f6a6d6d5b','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.name','outside','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.python','3.11.7','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.numba','0.68.1','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.dirty','false','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('mlflow.runName','outside on reference.lab','185e4251d0f240a7b37e84e21beba6c7');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203147-bad5fd','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.format','1','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.task','chords','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.method','objects','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.dataset','notebook','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.command','bench score task=chords name=objects dataset=notebook','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.data_fingerprint','56bf50b09fc8341839c76ddd2240087c','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.name','objects','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.python','3.11.7','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.numba','0.68.1','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.dirty','false','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('mlflow.runName','objects on notebook','da4beb80afdf44ea8433b73ad9628e16');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203138-1cc4d3','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.format','1','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.task','chords','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.method','chord_template','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.dataset','demo','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.command','bench run method=chord_template dataset=demo method.smoothing_seconds=2 dataset.size=2 seed=0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.data_fingerprint','fe0570fa78af66adf9a2a9b8e0ca327a','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.python','3.11.7','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.numba','0.68.1','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.dirty','false','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.mido','1.3.3','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('version.method_source','2fd510821ff7','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('mlflow.runName','chord_template on demo','000d228ecb7745e888d11f00119ea63e');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203139-11c42d','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.format','1','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.task','beats','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.method','steady_beats','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.dataset','demo','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.command','bench run method=steady_beats dataset=demo method.tempo=120 dataset.size=2 folds=2','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.data_fingerprint','4cfa65dbf1cb26df02c556094771e77a','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.python','3.11.7','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.numba','0.68.1','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.dirty','false','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.mido','1.3.3','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('version.method_source','538a1ebca49e','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('mlflow.runName','steady_beats on demo','4d3bb48f0d2e43d4abef84a777054d70');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203140-128c1b','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.format','1','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.task','chords','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.method','hpss_tuning','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.command','bench run method=hpss_tuning dataset=my_songs train=demo train.size=2','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.data_fingerprint','67a1912335c6580dac979dbafb285284','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.python','3.11.7','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.numba','0.68.1','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.dirty','false','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.mido','1.3.3','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('version.method_source','0cf657985d1e','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('mlflow.runName','hpss_tuning on my_songs','48ec14396a5849ff951a3c7e3230e087');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203141-c7da3b','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.format','1','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.task','chords','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.method','nearest_chord','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.command','bench run method=nearest_chord dataset=my_songs','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.data_fingerprint','67a1912335c6580dac979dbafb285284','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.name','nearest','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.tags','paper','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.python','3.11.7','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.numba','0.68.1','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.dirty','false','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('version.method_source','c1e2b992edab','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('mlflow.runName','nearest','bc5c5b6e536c4f4c81738803d8c8c0b9');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203142-791d65','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.format','1','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.task','chords','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.method','my_tool','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.command','bench run method=my_tool dataset=my_songs limit=2','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.data_fingerprint','428c61b70f2d4ad772f35ec9130d57a3','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.python','3.11.7','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.numba','0.68.1','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.dirty','false','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.pyyaml','6.0.5','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.rich','15.0.0','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('version.method_source','88ff4b8af02b','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('mlflow.runName','my_tool on my_songs','9654ab3dec534bd2a8668f818b770c2b');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203142-b094d0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.format','1','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.task','key','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.method','key_profile','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.dataset','gtzan_key','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.command','bench run method=key_profile dataset=gtzan_key dataset.root=clips','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.data_fingerprint','af17a3b5b3b987e03b511470250d7421','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.python','3.11.7','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.numba','0.68.1','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.dirty','false','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('version.method_source','350518355a55','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('mlflow.runName','key_profile on gtzan_key','ae34b8ebf1514b6daecea75a63fad89e');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203143-1895f9','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.format','1','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.task','chords','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.method','hpss_tuning','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.dataset','demo','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.command','bench run method=hpss_tuning dataset=demo model=hmm.model dataset.size=2','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.data_fingerprint','fe0570fa78af66adf9a2a9b8e0ca327a','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.python','3.11.7','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.numba','0.68.1','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.dirty','false','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.mido','1.3.3','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.method_source','0cf657985d1e','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('version.model_source','823f7b8e4e7c','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('mlflow.runName','hpss_tuning on demo','0a276cda47034b6789309a35d12c7eae');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203143-8fbfbc','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.format','1','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.task','chords','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.method','forest','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.command','bench run method=forest dataset=my_songs model=forest.model','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.data_fingerprint','67a1912335c6580dac979dbafb285284','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.python','3.11.7','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.numba','0.68.1','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.dirty','false','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.method_source','02cc800e0278','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('version.model_source','e3628c0a4175','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('mlflow.runName','forest on my_songs','3a132f05817b4ad78c74ab8d722a0742');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203143-d49e36','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.format','1','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.task','chords','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.method','forest','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.command','bench tune method=forest dataset=my_songs method.leaf=1,10','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.data_fingerprint','67a1912335c6580dac979dbafb285284','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.name','tuned','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.tags','paper','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.python','3.11.7','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.numba','0.68.1','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.dirty','false','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('version.method_source','02cc800e0278','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('mlflow.runName','tuned','54fc45dedb844b48ac4a6df336a48037');
INSERT INTO "tags" VALUES('bench.run_id','20261224-203146-6539cb','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.format','1','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.task','chords','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.method','OneChord','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.dataset','my_songs','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.command','bench run method=OneChord dataset=my_songs method.label=G','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('bench.data_fingerprint','67a1912335c6580dac979dbafb285284','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.python','3.11.7','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.mir-bench','0.1.0','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.numba','0.68.1','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.librosa','0.11.0','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.soundfile','0.14.0','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.soxr','1.2.0','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.mir_eval','0.8.2','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.scikit-learn','1.9.1','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.madmom','0.17.post1','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.midirenderer','0.1.3','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.partitura','1.9.0','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.commit','5e9d458e2b68','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.dirty','false','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.charset-normalizer','3.5.3','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.matplotlib','3.11.2','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.pydantic','2.14.4','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('version.method_source','aacf62c32564','096810762eaf40d2a519994544964535');
INSERT INTO "tags" VALUES('mlflow.runName','OneChord on my_songs','096810762eaf40d2a519994544964535');
CREATE TABLE "trace_info" (
	request_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	timestamp_ms BIGINT NOT NULL, 
	execution_time_ms BIGINT, 
	status VARCHAR(50) NOT NULL, 
	client_request_id VARCHAR(50), 
	request_preview VARCHAR(1000), 
	response_preview VARCHAR(1000), 
	db_payload_generation INTEGER DEFAULT '0' NOT NULL, trace_name VARCHAR(4096), session_id VARCHAR(250), input_tokens BIGINT, output_tokens BIGINT, total_tokens BIGINT, cache_read_input_tokens BIGINT, cache_creation_input_tokens BIGINT, cache_creation_input_tokens_above_1hr BIGINT, input_cost FLOAT, output_cost FLOAT, total_cost FLOAT, 
	CONSTRAINT trace_info_pk PRIMARY KEY (request_id), 
	CONSTRAINT fk_trace_info_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE trace_metrics (
	request_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT trace_metrics_pk PRIMARY KEY (request_id, "key"), 
	CONSTRAINT fk_trace_metrics_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_request_metadata" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_request_metadata_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_request_metadata_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_tag_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_tags_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE webhook_events (
	webhook_id VARCHAR(256) NOT NULL, 
	entity VARCHAR(50) NOT NULL, 
	action VARCHAR(50) NOT NULL, 
	CONSTRAINT webhook_event_pk PRIMARY KEY (webhook_id, entity, action), 
	FOREIGN KEY(webhook_id) REFERENCES webhooks (webhook_id) ON DELETE cascade
);
CREATE TABLE "webhooks" (
	webhook_id VARCHAR(256) NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	description VARCHAR(1000), 
	url VARCHAR(500) NOT NULL, 
	status VARCHAR(20) DEFAULT 'ACTIVE' NOT NULL, 
	secret VARCHAR(1000), 
	creation_timestamp BIGINT, 
	last_updated_timestamp BIGINT, 
	deleted_timestamp BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT webhook_pk PRIMARY KEY (webhook_id)
);
CREATE TABLE workspaces (
	name VARCHAR(63) NOT NULL, 
	description TEXT, 
	default_artifact_root TEXT, trace_archival_location TEXT, trace_archival_retention VARCHAR(32), 
	CONSTRAINT workspaces_pk PRIMARY KEY (name)
);
INSERT INTO "workspaces" VALUES('default','Default workspace for legacy resources',NULL,NULL,NULL);
CREATE INDEX index_metrics_run_uuid ON metrics (run_uuid);
CREATE INDEX index_latest_metrics_run_uuid ON latest_metrics (run_uuid);
CREATE INDEX index_inputs_input_uuid ON inputs (input_uuid);
CREATE INDEX index_inputs_destination_type_destination_id_source_type ON inputs (destination_type, destination_id, source_type);
CREATE INDEX index_params_run_uuid ON params (run_uuid);
CREATE INDEX index_trace_tags_request_id ON trace_tags (request_id);
CREATE INDEX index_trace_request_metadata_request_id ON trace_request_metadata (request_id);
CREATE INDEX index_tags_run_uuid ON tags (run_uuid);
CREATE INDEX index_datasets_experiment_id_dataset_source_type ON datasets (experiment_id, dataset_source_type);
CREATE INDEX index_datasets_dataset_uuid ON datasets (dataset_uuid);
CREATE INDEX index_logged_model_metrics_model_id ON logged_model_metrics (model_id);
CREATE INDEX index_entity_associations_association_id ON entity_associations (association_id);
CREATE INDEX index_entity_associations_reverse_lookup ON entity_associations (destination_type, destination_id, source_type, source_id);
CREATE INDEX idx_webhook_events_entity ON webhook_events (entity);
CREATE INDEX idx_webhook_events_action ON webhook_events (action);
CREATE INDEX idx_webhook_events_entity_action ON webhook_events (entity, action);
CREATE UNIQUE INDEX index_scorers_experiment_id_scorer_name ON scorers (experiment_id, scorer_name);
CREATE INDEX index_scorer_versions_scorer_id ON scorer_versions (scorer_id);
CREATE INDEX index_evaluation_dataset_tags_dataset_id ON evaluation_dataset_tags (dataset_id);
CREATE INDEX index_evaluation_dataset_records_dataset_id ON evaluation_dataset_records (dataset_id);
CREATE INDEX index_endpoint_model_mappings_endpoint_id ON endpoint_model_mappings (endpoint_id);
CREATE INDEX index_endpoint_model_mappings_model_definition_id ON endpoint_model_mappings (model_definition_id);
CREATE INDEX index_endpoint_tags_endpoint_id ON endpoint_tags (endpoint_id);
CREATE INDEX index_trace_metrics_request_id ON trace_metrics (request_id);
CREATE UNIQUE INDEX unique_endpoint_model_linkage_mapping ON endpoint_model_mappings (endpoint_id, model_definition_id, linkage_type);
CREATE INDEX index_span_metrics_trace_id_span_id ON span_metrics (trace_id, span_id);
CREATE INDEX index_evaluation_datasets_name ON evaluation_datasets (name);
CREATE INDEX index_evaluation_datasets_created_time ON evaluation_datasets (created_time);
CREATE INDEX idx_webhooks_status ON webhooks (status);
CREATE INDEX idx_webhooks_name ON webhooks (name);
CREATE TRIGGER prevent_secrets_aad_mutation
BEFORE UPDATE ON secrets
FOR EACH ROW
WHEN OLD.secret_id != NEW.secret_id OR OLD.secret_name != NEW.secret_name
BEGIN
    SELECT RAISE(ABORT, 'secret_id and secret_name are immutable (used as AAD in encryption)');
END;
CREATE INDEX index_model_definitions_provider ON model_definitions (provider);
CREATE INDEX index_model_definitions_secret_id ON model_definitions (secret_id);
CREATE INDEX index_jobs_name_status_creation_time ON jobs (job_name, workspace, status, creation_time);
CREATE INDEX idx_experiments_workspace ON experiments (workspace);
CREATE INDEX idx_registered_models_workspace ON registered_models (workspace);
CREATE INDEX idx_experiments_workspace_creation_time ON experiments (workspace, creation_time);
CREATE INDEX idx_evaluation_datasets_workspace ON evaluation_datasets (workspace);
CREATE INDEX idx_webhooks_workspace ON webhooks (workspace);
CREATE INDEX idx_secrets_workspace ON secrets (workspace);
CREATE INDEX idx_endpoints_workspace ON endpoints (workspace);
CREATE INDEX idx_model_definitions_workspace ON model_definitions (workspace);
CREATE INDEX idx_budget_policies_workspace ON budget_policies (workspace);
CREATE INDEX index_issues_experiment_id ON issues (experiment_id);
CREATE INDEX index_issues_source_run_id ON issues (source_run_id);
CREATE INDEX index_issues_status ON issues (status);
CREATE INDEX index_metrics_run_uuid_key_step ON metrics (run_uuid, "key", step);
CREATE INDEX idx_guardrails_workspace ON guardrails (workspace);
CREATE INDEX idx_guardrails_scorer ON guardrails (scorer_id, scorer_version);
CREATE INDEX idx_guardrail_configs_endpoint_id ON guardrail_configs (endpoint_id);
CREATE INDEX idx_guardrail_configs_guardrail_id ON guardrail_configs (guardrail_id);
CREATE INDEX idx_model_version_tags_workspace_name_version ON model_version_tags (workspace, name, version);
CREATE INDEX idx_registered_model_tags_workspace_name ON registered_model_tags (workspace, name);
CREATE INDEX index_label_schemas_experiment_id ON label_schemas (experiment_id);
CREATE INDEX index_review_queues_experiment_id ON review_queues (experiment_id);
CREATE INDEX index_review_queue_users_user_id ON review_queue_users (user_id);
CREATE INDEX index_review_queue_items_queue_id_status ON review_queue_items (queue_id, status);
CREATE INDEX index_review_queue_items_item_id ON review_queue_items (item_id);
CREATE INDEX index_review_queue_label_schemas_schema_id ON review_queue_label_schemas (schema_id);
CREATE INDEX idx_mcp_server_versions_latest ON mcp_server_versions (workspace, name, status, version_major DESC, version_minor DESC, version_patch DESC);
CREATE INDEX ix_mcp_access_endpoints_server_name ON mcp_access_endpoints (workspace, server_name);
CREATE INDEX ix_mcp_access_endpoints_version ON mcp_access_endpoints (workspace, server_name, server_version);
CREATE INDEX ix_mcp_access_endpoints_alias ON mcp_access_endpoints (workspace, server_name, server_alias);
CREATE INDEX idx_budget_policies_target_value ON budget_policies (target_value);
CREATE INDEX index_trace_info_experiment_id_timestamp_ms ON trace_info (experiment_id, timestamp_ms);
CREATE INDEX index_trace_info_timestamp_ms_request_id ON trace_info (timestamp_ms, request_id);
CREATE INDEX index_assessments_assessment_type ON assessments (assessment_type);
CREATE INDEX index_assessments_run_id_created_timestamp ON assessments (run_id, created_timestamp);
CREATE INDEX index_assessments_last_updated_timestamp ON assessments (last_updated_timestamp);
CREATE INDEX index_assessments_trace_id_created_timestamp ON assessments (trace_id, created_timestamp);
CREATE INDEX index_spans_experiment_id_start_time ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX index_spans_experiment_id_type_status ON spans (experiment_id, type, status);
CREATE INDEX index_spans_experiment_id_duration ON spans (experiment_id, duration_ns);
CREATE INDEX index_spans_experiment_id_status_type ON spans (experiment_id, status, type);
CREATE INDEX index_trace_info_experiment_id_session_id ON trace_info (experiment_id, session_id);
CREATE INDEX idx_trace_rollups_lookup ON sql_trace_metric_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, trace_status);
CREATE INDEX idx_span_cost_rollups_lookup ON sql_span_cost_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, model_name, model_provider);
CREATE INDEX idx_assessment_rollups_lookup ON sql_assessment_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set);
CREATE INDEX idx_spans_cost_trace_time_cover ON spans (trace_id, start_time_unix_nano);
CREATE INDEX idx_spans_cost_exp_time_cover ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX idx_assessments_exp_trace_ts ON assessments (experiment_id, trace_timestamp_ms);
CREATE INDEX idx_assessments_exp_trace_ts_name ON assessments (experiment_id, trace_timestamp_ms, name);
CREATE INDEX idx_assessments_exp_name_valid ON assessments (experiment_id, name, valid);
CREATE INDEX index_job_locks_job_id ON job_locks (job_id);
CREATE INDEX index_jobs_status_lease_expires_at ON jobs (status, lease_expires_at);
CREATE INDEX ix_skill_versions_latest_lookup ON skill_versions (workspace, organization, name, status, version);
CREATE INDEX ix_skill_versions_digest ON skill_versions (workspace, organization, name, digest);
CREATE INDEX index_issues_experiment_last_seen ON issues (experiment_id, last_seen_timestamp);
CREATE INDEX index_issues_experiment_updated ON issues (experiment_id, last_updated_timestamp);
CREATE INDEX index_issue_categories_hash ON issue_categories (category_hash);
COMMIT;
