format: jb-book
root: nbs/00_index
parts:
  - caption: Start
    numbered: 1
    chapters:
      - file: nbs/01_primer
  - caption: The model
    numbered: 1
    chapters:
      - file: nbs/10_counts
      - file: nbs/11_formulas
      - file: nbs/12_dependence
      - file: nbs/13_checkerboard
      - file: nbs/14_likelihood
  - caption: Inference
    numbered: 1
    chapters:
      - file: nbs/20_beta_process
      - file: nbs/21_conditionals
      - file: nbs/22_paper_sampler
      - file: nbs/23_block_sampler
      - file: nbs/24_diagnostics
      - file: nbs/25_predictions
      - file: nbs/26_posterior
      - file: nbs/27_fitting
      - file: nbs/28_selection
  - caption: Experiments
    numbered: 1
    chapters:
      - file: nbs/30_families
      - file: nbs/31_scores
      - file: nbs/32_study
      - file: nbs/33_paper_tables
      - file: nbs/34_many_samples
      - file: nbs/35_consar
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: nbs/40_smooth_prior
      - file: nbs/41_laplace
      - file: nbs/42_smooth_draws
      - file: nbs/43_smooth
      - file: nbs/44_smooth_results
      - file: nbs/45_own_data
      - file: nbs/46_many_variables
  - caption: Reference
    chapters:
      - file: nbs/50_api
      - file: nbs/51_performance
      - file: nbs/52_notation
      - file: nbs/53_departures
      - file: nbs/54_bibliography
  - caption: Supporting code
    chapters:
      - file: nbs/36_spreadsheets
      - file: nbs/37_consar_files
      - file: nbs/38_datasets
      - file: nbs/90_arguments
      - file: nbs/91_values
      - file: nbs/92_columns
      - file: nbs/93_plotting
      - file: nbs/94_chains
      - file: nbs/95_archive
      - file: nbs/96_explorers
      - file: nbs/97_reports
      - file: nbs/98_pairs
      - file: nbs/99_package
